package dev.uncross.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import dev.uncross.standalone.data.DataDirectory;
import dev.uncross.standalone.data.EmbeddedDatabase;
import dev.uncross.testing.Eventually;
import dev.uncross.testing.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.FileSystemUtils;

/**
 * The manual's steps for a restore and for lost events, in their order, and with the SQL that is
 * printed there.
 */
@Tag("slow")
class RecoveryTest {
  @TempDir private Path folder;
  private Server server;
  private TestVenue venue;
  private TestMarket market;

  private record Server(DataDirectory data, EmbeddedDatabase database) implements AutoCloseable {
    JdbcTemplate sql() {
      return new JdbcTemplate(database.address().dataSource());
    }

    @Override
    public void close() throws IOException {
      database.close();
      data.close();
    }
  }

  @BeforeEach
  void start() throws IOException {
    run("primary", 0);
    venue.operator.post("/api/members", "memberId", TestVenue.MEMBER, "name", "Sample Broker").ok();
    market = venue.market();
    market =
        new TestMarket(() -> venue.operator, market.id())
            .open("ann", 0, "100.00")
            .open("bob", 10, "0");
  }

  @AfterEach
  void stop() throws IOException {
    venue.close();
    server.close();
  }

  @Test
  void aBackupRunsAgainAndTheLastCheckpointShowsWhatItLacks() throws IOException {
    var browser = new Visitor(venue);
    browser.submit(
        "/sign-in",
        "token="
            + TestVenue.KEY.token(
                new Caller(Role.OPERATOR, "leaver", null, null, null), Duration.ofHours(1)));
    Client session = browser.client();
    String before = head();
    stop();
    copy("primary", "backup");
    run("primary", 0);
    Function<Client, Reply> deposit =
        client ->
            client
                .with("Idempotency-Key", "k")
                .post(
                    market.path("ann") + "/deposits",
                    "amount",
                    "50.00",
                    "iban",
                    TestMarket.ibanOf("ann"));
    deposit.apply(venue.operator).ok();
    session.at(venue.url()).post("/sign-out");
    String published = head();
    stop();

    server = open("backup", 0);
    server.sql().execute(printed("operations.md", "delete from personal.session"));
    venue = new TestVenue(server.database().address(), TestVenue.MONDAY);
    assertThat(session.at(venue.url()).send("GET", "/api/me", new byte[0]).status()).isEqualTo(401);
    assertThat(isSoundBy(before)).isTrue();
    assertThat(isSoundBy(published))
        .as("no node had seen the loss, but the checkpoint has")
        .isFalse();
    List.of(1, 2).forEach(repeat -> deposit.apply(venue.operator).ok());
    assertThat(market.account("ann", "cash")).isEqualTo("150.00");
    tradesOn();
  }

  @Test
  void theFormerPrimarysCopyShowsWhatWasLostAndTakesOverWithAllOfIt() throws IOException {
    int port = server.sql().queryForObject("select inet_server_port()", Integer.class);
    venue.settle();
    server.close();
    copy("primary", "standby");
    server = open("primary", port);
    Eventually.until(
        "it has the database again", () -> venue.anonymous().get("/actuator/health").isOk());
    market.open("cas", 0, "9000.00");
    String acknowledged = head();
    server.close();
    server = open("standby", port);
    Eventually.until(
        "the loss is on record",
        () -> !server.sql().queryForList("select from journal.loss").isEmpty());

    copy("primary", "copy");
    Map<String, Object> loss =
        server.sql().queryForList(printed("failover.md", "select * from journal.loss")).get(0);
    try (Server copy = open("copy", 0)) {
      assertThat(
              copy.sql()
                  .queryForList(
                      printed("failover.md", "select * from journal.event")
                          .replace("...", loss.get("intact_through").toString())))
          .extracting(row -> row.get("type"))
          .endsWith("AccountOpened", "CashDeposited");
      Map<String, Object> survived =
          server
              .sql()
              .queryForMap(printed("failover.md", "select position, hash from journal.head"));
      assertThat(
              copy.sql()
                  .queryForMap(
                      printed("failover.md", "select position, hash from journal.event")
                          .replace("...", survived.get("position").toString())))
          .usingRecursiveComparison()
          .isEqualTo(survived);
    }
    stop();
    run("copy", port);
    assertThat(isSoundBy(acknowledged)).isTrue();
    assertThat(market.account("cas", "name", "cash")).isEqualTo("Holder cas 9000.00");
    tradesOn();
  }

  @Test
  void aBackupWithoutTheDatabasesPasswordSaysSoAndOpensInTheWayThatItNames() throws IOException {
    String before = head();
    stop();
    Files.delete(folder.resolve("primary/database.password"));
    Path rules = folder.resolve("primary/postgres/pg_hba.conf");

    try (DataDirectory data = DataDirectory.open(folder.resolve("primary"))) {
      assertThatThrownBy(() -> EmbeddedDatabase.start(data, 0, Map.of()))
          .hasMessageContainingAll(
              "database.password is missing", "trust in place of scram-sha-256 in " + rules);
    }
    Files.writeString(rules, Files.readString(rules).replace("scram-sha-256", "trust"));
    run("primary", 0);

    assertThat(isSoundBy(before)).isTrue();
    assertThat(rules).content().doesNotContain("trust");
  }

  private void tradesOn() {
    market.sell("bob", 2, "10.00");
    market.buy("ann", 2, "10.00");
    market.runRound();
    assertThat(market.account("ann", "certificates")).isEqualTo("2");
    assertThat(isSoundBy(head())).isTrue();
  }

  /** The statement that begins like this, as the manual has it. */
  private static String printed(String page, String start) throws IOException {
    return Pattern.compile("`(" + Pattern.quote(start) + "[^`]*)`")
        .matcher(Files.readString(Path.of("../../docs", page)))
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  private String head() {
    return server
        .sql()
        .queryForObject(
            "select position || ':' || encode(hash, 'hex') from journal.head", String.class);
  }

  private boolean isSoundBy(String checkpoint) {
    return market.read("/audit/verification?checkpoint=" + checkpoint).get("sound").asBoolean();
  }

  private void run(String name, int port) throws IOException {
    server = open(name, port);
    venue = new TestVenue(server.database().address(), TestVenue.MONDAY);
  }

  private Server open(String name, int port) throws IOException {
    DataDirectory data = DataDirectory.open(folder.resolve(name));
    return new Server(
        data, EmbeddedDatabase.start(data, port == 0 ? Ports.free() : port, Map.of()));
  }

  private void copy(String from, String to) throws IOException {
    FileSystemUtils.copyRecursively(folder.resolve(from), folder.resolve(to));
    // As a careless copy has them.
    Files.setPosixFilePermissions(
        folder.resolve(to + "/postgres"), PosixFilePermissions.fromString("rwxr-xr-x"));
  }
}
