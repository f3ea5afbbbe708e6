package dev.uncross.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.shared.money.Money;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.standalone.client.SampleIbans;
import dev.uncross.testing.Eventually;
import dev.uncross.testing.Tools;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The pages, in a real headless Chromium. */
class BrowserTest {
  private static final String MARKUP = "<img id=planted src=x>\"'</title>[[${7*7}]]";

  @TempDir private static Path downloads;

  @AutoClose("quit")
  private static ChromeDriver browser;

  @AutoClose private final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  @BeforeAll
  static void openBrowser() {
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
        "--disable-sync",
        "--window-size=1280,2400");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs", Map.of("download.default_directory", downloads.toString()));
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Tools.require("chromedriver").toFile())
                .build(),
            options);
  }

  @BeforeEach
  void signOut() {
    open("/");
    browser.manage().deleteAllCookies();
  }

  @Test
  void aParticipantSignsInPlacesAnOrderSeesItFilledAndDownloadsTheInvoice() throws IOException {
    TestMarket market = venue.market().open("me", 0, "1000.00").open("seller", 100, "0");
    market.sell("seller", 100, "62.01");
    venue.settle();
    open("/markets/m1/accounts/me");
    field("token")
        .sendKeys(
            TestVenue.KEY.token(
                new Caller(Role.PARTICIPANT, "test", null, "m1", "me"), Duration.ofHours(1)),
            Keys.ENTER);
    see("New order");

    field("quantity").sendKeys("10", Keys.TAB, "1.000", Keys.ENTER);
    see("at most two decimals");
    field("limit").clear();
    field("limit").sendKeys("62,01", Keys.ENTER);
    see("At your limit you pay €626.96");
    click("Confirm order");
    see("€373.04 free, €626.96 reserved");
    field("amount").sendKeys("400", Keys.ENTER);
    see("It takes 400.00, but 373.04 is free");

    click("To Wednesday 14:00");
    see("10 executed");
    click("PDF");
    Path invoice = downloads.resolve("invoice-m1-2.pdf");
    Eventually.until("the invoice is downloaded", () -> Files.exists(invoice));
    assertThat(Files.readAllBytes(invoice))
        .isEqualTo(venue.operator.get(market.path("me") + "/invoices/2?format=pdf").bytes());
    click("Why did I get this?");
    see("so you got all 10");
    click("Sign out");
    see("Sign in");
  }

  @Test
  void theMarketPageUpdatesByItselfAndSaysWhenItIsFrozen() {
    TestMarket market = venue.market().open("seller", 100, "0");
    venue.settle();
    open("/markets/m1");
    see("2d 4h 0m");
    market.sell("seller", 77, "61.23");
    see("61.23 77 1");
    venue.moveTo("2027-01-04T18:00:00+01:00");
    see("frozen as it was on Mon 4 Jan 2027, 17:30. It moves again on Tue 5 Jan 2027, 09:00");
  }

  @Test
  void theOperatorRunsAMarketFromThePages() {
    venue
        .operator
        .post(
            "/api/markets",
            "marketId",
            "orchard",
            "name",
            "Orchard",
            "custodianIban",
            SampleIbans.of(2))
        .ok();
    venue.settle();
    open("/");
    click("Operator");
    see("Import a register");
    chooseFile("register.csv");
    click("Check only");
    see("Nothing was imported.");
    click("Import");
    see("certificates: 535");

    field("from").sendKeys("apple-1", Keys.TAB, "apple-2", Keys.TAB, "20", Keys.ENTER);
    see("Invoice 1 is for €50.00");
    field("rules.standardFee").sendKeys("4,5");
    field("urgentGround").sendKeys("A test", Keys.ENTER);
    see("Standard fee: €4.50");
    field("amountPerCertificate").sendKeys("0,5");
    browser.executeScript(
        "document.querySelectorAll('[type=datetime-local]').forEach(input => input.value = '2027-07-01T12:00')");
    click("Declare");
    browser.switchTo().alert().accept();
    see("The issuer must fund €267.50");
    assertThat(
            venue.operator.read("/api/markets/orchard/dividends").at("/items/0/payAt").asString())
        .isEqualTo("2027-07-01T12:00:00+02:00");
    field("reason").sendKeys("A test", Keys.ENTER);
    click("Run the round now");
    browser.switchTo().alert().accept();
    see("Round 1 is settled");

    click("Bank");
    see("Import a statement");
    chooseFile("statement.xml");
    click("Import");
    click("Return it to the payer");
    click("Make a payout file");
    see("File 1 holds 1 payments, €40.00 in all");
    click("Compliance");
    click("Run the verification");
    see("Result Sound");
  }

  @Test
  void namesWithMarkupStayTextOnEveryPage() {
    venue.operator.post("/api/members", "memberId", "x", "name", MARKUP).ok();
    venue
        .operator
        .post(
            "/api/markets",
            "marketId",
            "x",
            "name",
            MARKUP,
            "custodianIban",
            venue.existing("x").custodian())
        .ok();
    var market = venue.existing("x");
    market
        .post("/accounts", "accountId", "x", "memberId", "x", "name", MARKUP, "certificates", 1)
        .ok();
    market
        .post(
            "/accounts/x/orders", "orderId", "x", "side", "SELL", "quantity", 1, "limitPrice", "1")
        .ok();
    market.runRound();
    market.post("/rule-changes", "rules", Map.of("tick", "0.01"), "urgentGround", MARKUP).ok();
    market.post("/accounts/x/orders/x/cancellation", "ground", "LAW", "note", MARKUP).ok();
    var bank = new SampleBank(market.custodian());
    bank.book(Money.parse("1.00"), MARKUP, SampleIbans.of(9), MARKUP);
    market.importStatement(bank.statement(LocalDate.of(2027, 1, 4))).ok();
    venue.settle();
    open("/");
    click("Operator");
    see("Import a register");

    String query = "?account=x&side=BUY&quantity=1&limit=" + URLEncoder.encode(MARKUP, UTF_8);
    List<String> pages =
        venue.routes().stream()
            .filter(route -> route.startsWith("GET /markets/") || route.equals("GET /"))
            .map(route -> route.substring(4).replace("{number}", "1").replaceAll("\\{\\w+}", "x"))
            .toList();
    assertThat(pages).hasSizeGreaterThan(10);
    for (String page : pages) {
      open(page + query);
      assertThat(browser.findElements(By.id("planted"))).as(page).isEmpty();
      assertThat((String) browser.executeScript("return document.documentElement.textContent"))
          .as(page)
          .contains(MARKUP);
    }
  }

  @Test
  void swaggerUiShowsTheApi() {
    open("/swagger-ui");
    see("Place a limit order");
  }

  private void open(String path) {
    browser.get(venue.url() + path);
  }

  private static void chooseFile(String sample) {
    browser
        .findElement(By.cssSelector("[type=file]"))
        .sendKeys(Path.of("../../samples", sample).toAbsolutePath().normalize().toString());
  }

  private static WebElement field(String name) {
    return browser.findElement(By.cssSelector("main [name='" + name + "']"));
  }

  private static void click(String text) {
    patiently(
        "there is '" + text + "' to click",
        () -> {
          browser
              .findElement(
                  By.xpath(
                      "(//button|//a)[normalize-space()='"
                          + text
                          + "'][not(ancestor::form[@aria-busy])]"))
              .click();
          return true;
        });
  }

  private static void see(String text) {
    patiently(
        "the page says '" + text + "'",
        () ->
            browser
                .findElement(By.tagName("body"))
                .getText()
                .replaceAll("\\s+", " ")
                .contains(text));
  }

  private static void patiently(String what, BooleanSupplier condition) {
    Eventually.until(
        what,
        () -> {
          try {
            return condition.getAsBoolean();
          } catch (WebDriverException notThereYet) {
            return false;
          }
        });
  }
}
