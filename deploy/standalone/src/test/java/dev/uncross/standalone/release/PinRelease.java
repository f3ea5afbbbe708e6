package dev.uncross.standalone.release;

import static dev.uncross.standalone.TestMarket.each;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.uncross.format.Json;
import dev.uncross.shared.event.EventType;
import dev.uncross.standalone.PlantedFault;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.data.DatabaseAddress;
import dev.uncross.testing.Eventually;
import dev.uncross.testing.Release;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Has another checkout's build play the story, and keeps what it leaves as the next {@link
 * Release}. Not a test by name, so only {@code deploy/pin-release} runs it.
 */
class PinRelease {
  private static final Path RELEASES = Path.of("../../test-support/src/main/resources/releases");

  private final Path checkout = Path.of(System.getProperty("release.checkout"));
  private final Map<String, byte[]> files = new TreeMap<>();
  private final ObjectNode answers = Json.API.createObjectNode();
  @TempDir private Path folder;
  private Client operator;

  private interface Act {
    void playOn(DataSource database) throws Exception;
  }

  @Test
  void pin() throws Exception {
    run(/* approvals= */ false, database -> begin());
    run(/* approvals= */ true, database -> ReleaseStory.propose(operator));
    run(/* approvals= */ false, this::end);
    keep("commit", System.getProperty("release.commit"));
    keep("surface.txt", String.join("\n", CodeSurface.of(classes())));
    write(RELEASES.resolve((Release.all().size() + 1) + ".zip"));
  }

  /** Starts the release where it last stopped, and stops it after the act. */
  private void run(boolean approvals, Act act) throws Exception {
    Path data = folder.resolve("data");
    Path output = folder.resolve("output");
    Process sandbox =
        new ProcessBuilder(
                checkout.resolve("uncross").toString(),
                "sandbox",
                "--port=0",
                "--data=" + data,
                "--clock=" + (Files.exists(data) ? ReleaseStory.END : ReleaseStory.BEGINNING),
                "--set=uncross.retention=P1M",
                "--set=uncross.approvals=" + approvals)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      operator = new Client(addressIn(output)).as(Files.readString(data.resolve("operator.token")));
      act.playOn(
          DatabaseAddress.parse(Files.readString(data.resolve("database.url"))).dataSource());
    } finally {
      sandbox.destroy();
      sandbox.waitFor();
    }
  }

  private void begin() {
    var story = new ReleaseStory(operator);
    story.play();
    keep("repeats.json", Json.API.writeValueAsString(story.repeats()));
    story.keepsakes().forEach((name, text) -> keep("keepsakes/" + name, text));
  }

  private void end(DataSource database) throws Exception {
    new PlantedFault(database).failAppends(ReleaseStory.HALFWAY);
    ReleaseStory.stopHalfway(operator);
    keep("journal.jsonl", operator.get("/api/audit/journal").ok().text());
    keep("checkpoint.pub", operator.get("/api/audit/keys").ok().text());
    keep("openapi.json", operator.read("/v3/api-docs").toString());
    assertEveryEventTypeIsStored();
    readEverything();
    DatabaseCopy.dump(database).forEach((table, rows) -> files.put("tables/" + table, rows));
  }

  private void assertEveryEventTypeIsStored() {
    String journal = new String(files.get("journal.jsonl"), UTF_8);
    assertThat(
            classes().stream()
                .flatMap(type -> type.tryGetAnnotationOfType(EventType.class).stream())
                .map(EventType::value))
        .filteredOn(type -> !journal.contains("\"type\":\"" + type + "\""))
        .as("event types that the story lacks; only the first release wrote this one")
        .containsExactly("DepositReversed");
  }

  private void readEverything() {
    each(answer("/api/members").get("items"), "memberId")
        .forEach(memberId -> answer("/api/members/" + memberId + "/feed?limit=400"));
    answer("/api/approvals");
    for (String marketId : each(answer("/api/markets").get("items"), "marketId")) {
      String market = "/api/markets/" + marketId;
      Stream.of(
              "",
              "/depth",
              "/totals",
              "/members/" + TestVenue.MEMBER,
              "/rule-changes",
              "/book",
              "/register",
              "/invoices",
              "/bank-statements",
              "/reconciliation",
              "/ledger",
              "/deposits",
              "/payments",
              "/suspense",
              "/suspense?resolved=true",
              "/audit/verification")
          .forEach(part -> answer(market + part));
      parts(market + "/rounds", "number").forEach(round -> answer(round + "/curve"));
      parts(market + "/dividends", "number").forEach(this::answer);
      parts(market + "/payout-files", "number").forEach(this::document);
      parts(market + "/accounts", "accountId")
          .limit(marketId.matches("crowd|undone") ? 1 : 10)
          .forEach(this::readAccount);
    }
    Stream.of("/trades", "/register?format=csv", "/audit/order-records")
        .forEach(part -> document("/api/markets/mill" + part));
    for (String marketId : List.of("mill", "clerk")) {
      document("/api/markets/" + marketId + "/ledger/postings");
      document("/api/markets/" + marketId + "/ledger/postings?format=hledger");
    }
    keep("answers.json", answers.toString());
  }

  private void readAccount(String account) {
    Stream.of("", "/statement", "/events", "/annual-statements/2027")
        .forEach(part -> answer(account + part));
    document(account + "/statement?format=csv");
    parts(account + "/orders", "orderId").forEach(order -> answer(order + "/explanations"));
    parts(account + "/invoices", "number")
        .forEach(
            invoice ->
                Stream.of("pdf", "xml").forEach(form -> document(invoice + "?format=" + form)));
  }

  /** Keeps a list's first page, and gives the paths of its items. */
  private Stream<String> parts(String list, String id) {
    return each(answer(list).get("items"), id).stream().map(item -> list + "/" + item);
  }

  private JsonNode answer(String path) {
    return answers.set(path, operator.read(path)).get(path);
  }

  private void document(String path) {
    files.put("documents" + path, operator.get(path).ok().bytes());
  }

  private void keep(String name, String text) {
    files.put(name, text.getBytes(UTF_8));
  }

  private JavaClasses classes() {
    try (Stream<Path> folders = Files.walk(checkout, 4)) {
      return new ClassFileImporter()
          .importPaths(folders.filter(path -> path.endsWith("target/classes")).toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(Path archive) throws IOException {
    Files.createDirectories(archive.getParent());
    try (var zip = new ZipOutputStream(Files.newOutputStream(archive))) {
      zip.setLevel(9);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
  }

  private static URI addressIn(Path output) {
    Supplier<Matcher> running =
        () -> Pattern.compile("running at (\\S+)").matcher(contentOf(output.toFile(), UTF_8));
    Eventually.until("the release has started", () -> running.get().find());
    return URI.create(running.get().results().findFirst().orElseThrow().group(1));
  }
}
