package dev.uncross.standalone.message;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import dev.uncross.command.message.telling.Messenger;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.TestVenue;
import dev.uncross.testing.Eventually;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing is lost or sent twice, and nothing waits for the mail server. */
@Tag("slow")
class MailFaultsTest {
  @AutoClose private static final MailHost host = new MailHost();
  @AutoClose private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY, host.settings());

  private final TestMarket market = venue.market();
  private final Holders holders =
      new Holders(market).mailed("ann", Language.en).mailed("bob", Language.en);

  @AfterEach
  void theServerRecoversAndTakesAllThatIsLeft() {
    host.down = false;
    host.answers.clear();
    host.beforeAccepting = () -> {};
    venue.bean(Messenger.class).catchUp();
    Eventually.until(
        "no e-mail waits",
        () ->
            venue
                .sql
                .queryForList("select id from personal.message where delivery = 'EMAIL_WAITING'")
                .isEmpty());
  }

  @Test
  void whileTheServerIsDownMailWaitsRetriesBackOffAndTheGaugeShowsIt() {
    Eventually.until(
        "the gauge has forgotten earlier mail", () -> gauge("uncross.mail.queue.size") == 0);
    host.down = true;
    int knocks = host.knocks.get();
    market.deposit("ann", "1.00").ok();
    market.deposit("bob", "1.00").ok();
    Eventually.until(
        "the queue is seconds old",
        () -> gauge("uncross.mail.queue.age") >= 2 && gauge("uncross.mail.queue.size") == 2);

    assertThat(host.knocks.get() - knocks).isBetween(1, 5);
    assertThat(venue.anonymous().get("/actuator/health").status()).isEqualTo(200);
    venue.sql.update("update personal.message set queued_at = queued_at - interval '2 hours'");
    assertThat(holders.toDo("EMAILS_OVERDUE")).containsExactly("EMAILS_OVERDUE 2 []");
    host.down = false;
    holders.awaitInbox("bob", "DEPOSIT EMAILED");
    assertThat(host.to(holders.email("ann"))).hasSize(1);
  }

  @Test
  void aServerThatHangsHoldsUpNoOrderRoundOrChangeOfTheVeryHolderBeingMailed() {
    var release = new CompletableFuture<Void>();
    host.beforeAccepting = release::join;
    try {
      market.deposit("bob", "500.00").ok();
      host.await(holders.email("bob"), 1);
      holders.amend(market.operator(), "bob", "language", "nl").ok();
      market.buy("bob", 1, "10.00");
      market.sell("ann", 1, "10.00");
      assertThat(market.runRound().get("volume").asInt()).isOne();
      assertThat(holders.inbox("bob", "kind", "delivery"))
          .containsExactly("DEPOSIT EMAIL_WAITING", "EXECUTION EMAIL_WAITING");
    } finally {
      release.complete(null);
    }
    holders.awaitInbox("bob", "DEPOSIT EMAILED", "EXECUTION EMAILED");
    assertThat(host.to(holders.email("bob"))).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"451 4.7.1 Greylisted", "550 5.7.1 Relaying denied"})
  void aRefusalThatIsNotTheAddresssFaultIsTriedAgainAndHoldsUpNoOtherMail(String answer) {
    host.answers.put(holders.email("ann"), answer);
    market.deposit("ann", "1.00").ok();
    market.deposit("bob", "1.00").ok();
    holders.awaitInbox("bob", "DEPOSIT EMAILED");
    assertThat(holders.inbox("ann", "delivery")).containsExactly("EMAIL_WAITING");

    host.answers.clear();
    holders.awaitInbox("ann", "DEPOSIT EMAILED");
  }

  @Test
  void manyAddressesThatAreTurnedDownInARowDoNotRestTheSender() {
    host.answers.put("RCPT TO:<a", "450 4.2.0 Later");
    IntStream.range(0, 12).forEach(i -> holders.mailed("a" + i, Language.en));
    market.post("/announcements", "title", "News", "text", "News.").ok();

    holders.awaitInbox("bob", "ANNOUNCEMENT EMAILED");
    assertThat(holders.inbox("a11", "delivery")).containsExactly("EMAIL_WAITING");
  }

  @Test
  void afterDaysOfThatAMessageGoesByLetterAndTheAddressStillCounts() {
    host.answers.put(holders.email("ann"), "452 4.2.2 Mailbox full");
    market.post("/accounts/ann/freeze", "reason", "A check").ok();
    Eventually.until(
        "it has been tried",
        () ->
            venue.sql.update(
                    "update personal.message set attempts = 200, retry_at = null where attempts > 0 and delivery = 'EMAIL_WAITING'")
                > 0);

    holders.awaitInbox("ann", "FREEZE LETTER_WAITING");
    assertThat(holders.toDo("EMAIL_REFUSED")).isEmpty();
  }

  @Test
  void twoNodesSendEachOnceButForTheOneInFlightAtACrashWhichKeepsItsId() {
    var taken = new AtomicInteger();
    // To the database, a node that dies is a session that ends.
    host.beforeAccepting =
        () -> {
          if (taken.incrementAndGet() == 10) {
            venue.sql.queryForList(
                "select pg_terminate_backend(pid, 5000) from pg_locks where locktype = 'advisory' and classid = 2 and database = (select oid from pg_database where datname = current_database())");
          }
        };
    try (var second = new TestVenue(venue.database, TestVenue.MONDAY, host.settings())) {
      for (int i = 0; i < 30; i++) {
        (i % 2 == 0 ? venue : second).existing(market.id()).deposit("ann", "1.00").ok();
      }
      holders.awaitInbox("ann", Collections.nCopies(30, "DEPOSIT EMAILED").toArray(String[]::new));
    }

    List<String> ids =
        host.to(holders.email("ann")).stream()
            .map(mail -> mail.headers().get("Message-ID"))
            .toList();
    assertThat(ids).hasSize(31);
    assertThat(Set.copyOf(ids)).hasSize(30);
  }

  @Test
  void aServerWithTlsGetsItsPassword() throws Exception {
    var secure = new GreenMail(new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTPS));
    secure.start();
    secure.setUser("market@venue.example", "venue", "right");
    Function<String, Object[]> settings =
        password ->
            new Object[] {
              "spring.mail.host",
              "127.0.0.1",
              "spring.mail.port",
              secure.getSmtps().getPort(),
              "spring.mail.protocol",
              "smtps",
              "spring.mail.username",
              "venue",
              "spring.mail.password",
              password,
              // Its certificate is its own make.
              "spring.mail.properties.mail.smtps.ssl.trust",
              "127.0.0.1",
              "spring.mail.properties.mail.smtps.ssl.checkserveridentity",
              false,
              "uncross.mail.from",
              "Sample Venue <market@venue.example>",
              "uncross.site-url",
              "https://venue.example"
            };
    try (TestVenue other = TestVenue.at(TestVenue.MONDAY, settings.apply("wrong"))) {
      var theirs = new Holders(other.market()).mailed("ann", Language.en);
      theirs.market().deposit("ann", "1.00").ok();
      Eventually.until(
          "the mail has waited",
          () -> other.bean(MeterRegistry.class).get("uncross.mail.queue.age").gauge().value() >= 1);
      assertThat(secure.getReceivedMessages()).isEmpty();

      other.restart(TestVenue.MONDAY, settings.apply("right"));
      theirs.awaitInbox("ann", "DEPOSIT EMAILED");
      assertThat(secure.getReceivedMessages()).hasSize(1);
    } finally {
      secure.stop();
    }
  }

  private static double gauge(String name) {
    return venue.bean(MeterRegistry.class).get(name).gauge().value();
  }
}
