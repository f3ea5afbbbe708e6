package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.fields;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.standalone.client.Reply;
import dev.uncross.standalone.data.DataDirectory;
import dev.uncross.standalone.data.DatabaseAddress;
import dev.uncross.standalone.data.EmbeddedDatabase;
import dev.uncross.testing.Eventually;
import dev.uncross.testing.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

/** A venue whose database is replaced under it. */
@Tag("slow")
class FailoverTest {
  private static final String DEPOSIT = "/accounts/ann/deposits";

  @TempDir private Path folder;
  private final int port = Ports.free();
  private DataDirectory data;
  private EmbeddedDatabase database;
  private TestVenue venue;
  private TestMarket market;

  @BeforeEach
  void start() throws IOException {
    startDatabase("primary");
    // The first host is down, as it is after a failover.
    String hosts = database.address().libpqUri().replace("@", "@127.0.0.1:" + Ports.free() + ",");
    venue =
        new TestVenue(
            DatabaseAddress.parse(hosts + "?target_session_attrs=read-write"), TestVenue.MONDAY);
    venue.operator.post("/api/members", "memberId", TestVenue.MEMBER, "name", "Sample Broker").ok();
    market = venue.market().open("ann", 0, "1.00");
  }

  @AfterEach
  void stop() throws IOException {
    venue.close();
    stopDatabase();
  }

  @Test
  void aDatabaseThatWentBackStopsEveryNodeUntilItIsRestarted() throws IOException {
    stopDatabase();
    FileSystemUtils.copyRecursively(folder.resolve("primary"), folder.resolve("backup"));
    Files.setPosixFilePermissions(
        folder.resolve("backup/postgres"), PosixFilePermissions.fromString("rwx------"));
    startDatabase("primary");
    Eventually.until(
        "it has the database again", () -> venue.anonymous().get("/actuator/health").isOk());
    long lost =
        market
            .deposit("ann", "9000.00")
            .ok()
            .headers()
            .firstValueAsLong("Journal-Position")
            .orElseThrow();

    stopDatabase();
    startDatabase("backup");

    assertThat(market.post("/accounts/ann/withdrawals", "amount", "9000.00").status())
        .isEqualTo(503);
    Eventually.until(
        "it has noticed", () -> venue.anonymous().get("/").text().contains("has lost events"));
    assertThat(market.order("ann", "BUY", 1, "100.00").text())
        .contains("positions " + lost + " to " + lost);
    assertThat(
            fields(
                venue.operator.get("/actuator/health").json(),
                "status",
                "components/journal/details/lostFrom",
                "components/journal/details/lostTo"))
        .isEqualTo("DOWN " + lost + " " + lost);
    assertThat(venue.anonymous().get("/actuator/health/liveness").status()).isEqualTo(200);
    Eventually.until(
        "it is on record", () -> !venue.sql.queryForList("select from journal.loss").isEmpty());
    assertThat(venue.sql.queryForObject("select position from journal.head", Long.class))
        .isEqualTo(lost - 1);

    venue.operator = null;
    venue.restart(TestVenue.MONDAY);
    assertThat(market.post("/accounts/ann/withdrawals", "amount", "9000.00").code())
        .isEqualTo("INSUFFICIENT_FUNDS");

    // As another node would, which alone had seen what was lost.
    venue.sql.update(
        "insert into journal.loss (intact_through, seen_position, seen_hash) values (70, 80, 'ab')");
    Eventually.until(
        "it stops too", () -> venue.anonymous().get("/").text().contains("positions 71 to 80"));
  }

  @Test
  void aCommitThatTheStandbyHasNotConfirmedIsNeitherAcknowledgedNorShown() {
    Eventually.until(
        "health warns",
        () -> venue.operator.get("/actuator/health").ok().text().contains("a failover could lose"));
    venue.settle();
    // A server that keeps its warnings to itself must not make such a commit look confirmed.
    venue.sql.execute("alter system set client_min_messages = error");
    waitForStandby("'absent'");
    Supplier<Reply> deposit =
        () ->
            venue
                .operator
                .with("Idempotency-Key", "k")
                .post(
                    market.path() + DEPOSIT, "amount", "9000.00", "iban", TestMarket.ibanOf("ann"));

    assertThat(withEveryWaitCutShort(deposit).status()).isEqualTo(503);
    assertThat(venue.count("CashDeposited")).as("the primary shows it").isEqualTo(2);
    assertThat(withEveryWaitCutShort(deposit).status()).as("the repeat").isEqualTo(503);
    assertThat(
            withEveryWaitCutShort(
                    () -> market.post("/accounts/ann/withdrawals?dryRun=true", "amount", "9000.00"))
                .status())
        .isEqualTo(503);
    assertThat(
            venue.sql.queryForObject(
                "select h.position - p.position from journal.head h, query.progress p", Long.class))
        .as("no projection has taken it")
        .isOne();

    waitForStandby("''");
    Eventually.until("the repeat is answered", () -> deposit.get().isOk());
    assertThat(market.account("ann", "cash")).isEqualTo("9001.00");
  }

  private Reply withEveryWaitCutShort(Supplier<Reply> request) {
    CompletableFuture<Reply> reply = CompletableFuture.supplyAsync(request);
    Eventually.until(
        "it is answered",
        () -> {
          venue.sql.execute(
              "select pg_cancel_backend(pid) from pg_stat_activity where wait_event = 'SyncRep'");
          return reply.isDone();
        });
    return reply.join();
  }

  private void waitForStandby(String name) {
    venue.sql.execute("alter system set synchronous_standby_names = " + name);
    venue.sql.execute("select pg_reload_conf(), pg_sleep(0.3)");
  }

  private void startDatabase(String name) throws IOException {
    data = DataDirectory.open(folder.resolve(name));
    database = EmbeddedDatabase.start(data, port, Map.of());
  }

  private void stopDatabase() throws IOException {
    database.close();
    data.close();
  }
}
