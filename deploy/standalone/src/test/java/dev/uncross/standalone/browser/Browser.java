package dev.uncross.standalone.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.standalone.NodeTools;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.client.Client;
import dev.uncross.testing.Eventually;
import dev.uncross.testing.Tools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/**
 * A real headless Chromium, used as a person would. Every page that it is on must pass axe and fit
 * its window. {@code -Dpictures=folder} keeps a picture of each.
 */
final class Browser {
  private static final String CHECK =
      """
      const done = arguments[0];
      const wide = document.documentElement.scrollWidth > innerWidth ? ['the page is wider than its window'] : [];
      if (document.querySelector('footer nav')) {
        // A holder's figures must show whole, where staff can scroll a table sideways.
        document.querySelectorAll('.scroll, .figure, .card').forEach(box => box.scrollWidth > box.clientWidth + 1 && wide.push('cut off: ' + box.innerText));
      } else if (/\\b[Yy]our (order|side|limit|bank|broker|trade)|You (bought|sold|paid|received|have no order)/.test([...document.querySelectorAll('main :not(main [lang], main [lang] *, :has([lang]))')].map(each => each.innerText).join(' '))) {
        wide.push('staff are spoken to as the holder');
      }
      axe.run({ resultTypes: ['violations'] }).then(found => done([...wide, ...found.violations.map(rule => rule.id + ': ' + rule.nodes[0].html)]));""";
  private static final Set<Object> checked = new HashSet<>();
  private static ChromeDriver driver;
  private static Path downloads;
  private static String axe;
  private final TestVenue venue;

  /** All of them share one Chromium, and each begins signed out. */
  Browser(TestVenue venue) {
    this.venue = venue;
    if (driver == null) {
      launch();
    }
    driver.executeCdpCommand("Network.clearBrowserCookies", Map.of());
    width(1280);
  }

  Browser width(int pixels) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", pixels, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    return this;
  }

  Browser open(String path) {
    driver.get(venue.url() + path);
    return this;
  }

  /** Each in turn: a link, a button or a choice, by its text. */
  Browser click(String... texts) {
    for (String text : texts) {
      press("there is '" + text + "' to click", () -> clickable(text));
    }
    return this;
  }

  Browser doubleClick(String text) {
    new Actions(driver)
        .moveToElement(patiently(text, () -> clickable(text)))
        .click()
        .pause(Duration.ofMillis(250))
        .click()
        .perform();
    return this;
  }

  /** Names of fields and what to type, in turn. A path is a file to choose. */
  Browser fill(Object... fields) {
    Client.object(fields)
        .forEach(
            (name, value) -> {
              WebElement field =
                  patiently("the field " + name, () -> shown("main [name='" + name + "']", ""));
              if (value instanceof Path file) {
                field.sendKeys(file.toAbsolutePath().normalize().toString());
              } else {
                driver.executeScript("arguments[0].value = arguments[1]", field, value);
              }
            });
    return this;
  }

  /** Goes from a task's form to its review, which must say these things. */
  Browser review(String... texts) {
    press("there is a form", () -> shown("#continue", ""));
    return see(texts);
  }

  /** Confirms a review, and waits until it is done. */
  Browser confirm(String... texts) {
    press("there is a review", () -> shown("#confirm", ""));
    patiently("the task is done, and the focus is on that", () -> shown("#done h2:focus", ""));
    return see(texts);
  }

  Browser onward() {
    press("there is a way on", () -> shown("#onward", ""));
    return this;
  }

  Browser see(String... texts) {
    for (String text : texts) {
      patiently("the page says '" + text + "'", () -> text().contains(text) ? text : null);
    }
    check();
    return this;
  }

  String text() {
    return ((String) script("return document.body.innerText")).replaceAll("[\\s\\h]+", " ");
  }

  Object script(String source) {
    return driver.executeScript(source);
  }

  String cookie(String name) {
    return Optional.ofNullable(driver.manage().getCookieNamed(name))
        .map(cookie -> cookie.getValue())
        .orElse(null);
  }

  byte[] downloaded(String name) throws IOException {
    Path file = downloads.resolve(name);
    Eventually.until(name + " is downloaded", () -> file.toFile().length() > 0);
    byte[] bytes = Files.readAllBytes(file);
    Files.delete(file);
    return bytes;
  }

  /** Tries again if a live update has just replaced it. */
  private void press(String what, Supplier<WebElement> search) {
    patiently(
        what,
        () -> {
          WebElement target = search.get();
          if (target != null) {
            check();
            target.click();
          }
          return target;
        });
  }

  /** The page's own content comes before the bars around it. */
  private WebElement clickable(String text) {
    return Optional.ofNullable(shown("main:not([aria-busy]) :is(a, button, label)", text))
        .orElseGet(() -> shown(":is(a, button):not(main *)", text));
  }

  /** The first visible element that fits a selector and, unless that is empty, has this text. */
  private static WebElement shown(String selector, String text) {
    return (WebElement)
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])].find(each => each.checkVisibility() && (!arguments[1] || each.innerText.replace(/\\s+/g, ' ').trim() === arguments[1]))",
            selector,
            text);
  }

  /** Once for each page, step, language and width. */
  private void check() {
    Object state =
        script(
            """
        const step = document.querySelector('#ask:not([hidden]), #review:not([hidden]), #done:not([hidden])')?.id;
        return document.querySelector('.masthead') && [step === 'done' ? '' : location.pathname, step, document.documentElement.lang, innerWidth].join(' ')""");
    if (state == null || !checked.add(state)) {
      return;
    }
    if (script("return window.axe?.version") == null) {
      driver.executeCdpCommand("Runtime.evaluate", Map.of("expression", axe));
    }
    assertThat((List<?>) driver.executeAsyncScript(CHECK)).as("%s", state).isEmpty();
    if (System.getProperty("pictures") != null) {
      picture(
          Path.of(
              System.getProperty("pictures"),
              "%03d%s.png".formatted(checked.size(), state.toString().replaceAll("\\W+", "-"))));
    }
  }

  private void picture(Path file) {
    Object whole =
        script(
            "return { x: 0, y: 0, width: innerWidth, height: document.body.scrollHeight, scale: 1 }");
    try {
      Files.write(
          file,
          Base64.getDecoder()
              .decode(
                  (String)
                      driver
                          .executeCdpCommand(
                              "Page.captureScreenshot",
                              Map.of("captureBeyondViewport", true, "clip", whole))
                          .get("data")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private <T> T patiently(String what, Supplier<T> search) {
    var found = new AtomicReference<T>();
    try {
      Eventually.until(
          what,
          () -> {
            try {
              found.set(search.get());
            } catch (WebDriverException notThereYet) {
              return false;
            }
            return found.get() != null;
          });
    } catch (AssertionError never) {
      throw new AssertionError(
          never.getMessage() + ". " + driver.getCurrentUrl() + " says: " + text(), never);
    }
    return found.get();
  }

  private static void launch() {
    try {
      axe = Files.readString(NodeTools.installed("axe-core/axe.min.js"));
      downloads = Files.createTempDirectory(Path.of("target"), "downloads").toAbsolutePath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    var options =
        new ChromeOptions()
            .setBinary(Tools.require("chromium", "chromium-browser", "google-chrome").toFile());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs",
        Map.of("download.default_directory", downloads.toString(), "intl.accept_languages", "en"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Tools.require("chromedriver").toFile())
                .build(),
            options);
    Runtime.getRuntime().addShutdownHook(new Thread(driver::quit));
  }
}
