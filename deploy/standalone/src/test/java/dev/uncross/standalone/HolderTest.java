package dev.uncross.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A holder's way in over HTTP: invitations, links and the order rate. */
class HolderTest {
  @AutoClose
  private static final TestVenue venue =
      TestVenue.at(TestVenue.MONDAY, "uncross.orders-per-second", 1);

  private final TestMarket market = venue.market().open("a", 10, "1000.00").open("b", 20, "0");
  private final Client ann = venue.asPerson("ann." + market.id() + "@holders.example");

  @Test
  void aRepeatedInvitationGivesTheSameCodeWhichStillWorks() {
    String code = inviteRepeatably();
    assertThat(inviteRepeatably()).isEqualTo(code);
    assertThat(redeem(ann, code).status()).isEqualTo(201);
  }

  @Test
  void onlyTheNewestCodeOfAnAccountWorksAndOnlyOnce() {
    String replaced = invite("a");
    String code = inviteRepeatably();
    assertThat(Stream.of(replaced, code, code, invite("b")).map(each -> redeem(ann, each).status()))
        .containsExactly(409, 201, 409, 201);
    assertThat(redeem(venue.asPerson("eve"), code).status()).isEqualTo(409);
    assertThat(TestMarket.each(ann.read("/api/me").get("accounts"), "accountId"))
        .containsExactly("a", "b");
  }

  @Test
  void aCodeIsStoredNowhereAndItsUserOnlyAmongTheAliases() {
    String code = inviteRepeatably();
    redeem(ann, code).ok();
    assertThat(redeem(ann, code).status()).isEqualTo(409);
    assertThat(redeem(venue.asPerson("eve"), code).status()).isEqualTo(409);

    for (String table :
        venue.sql.queryForList(
            "select schemaname || '.' || tablename from pg_tables where schemaname in ('journal', 'personal', 'query', 'saga')",
            String.class)) {
      assertThat(venue.sql.queryForList("select t::text from " + table + " t", String.class))
          .as(table)
          .noneMatch(
              row ->
                  row.contains(code)
                      || row.contains(code.replace("-", ""))
                      || (row.contains("holders.example") && !table.equals("personal.alias")));
    }
  }

  @Test
  void endingALinkShutsItsHolderOutOfThatAccountAlone() {
    redeem(ann, invite("a")).ok();
    redeem(ann, invite("b")).ok();
    ann.post(market.path("a") + "/withdrawals", "amount", "1.00").ok();
    venue.operator.send("DELETE", market.path("a") + "/link", new byte[0]).ok();
    assertThat(
            Stream.of(
                    ann.get(market.path("a")),
                    ann.post(market.path("a") + "/withdrawals", "amount", "1.00"),
                    ann.get(market.path("b")))
                .map(Reply::status))
        .containsExactly(403, 403, 200);
  }

  @Test
  void aMailingReachesEachHolderOnceAndItsCodesExpire() {
    invite("a");
    List<String> rows = market.post("/invitation-files").ok().text().lines().toList();
    assertThat(rows).hasSize(2);
    assertThat(market.post("/invitation-files").code()).isEqualTo("WRONG_PHASE");
    venue.moveTo(Amsterdam.format(venue.now().plus(Duration.ofDays(61))));
    assertThat(redeem(venue.asPerson("late"), rows.get(1).split(",", -1)[7]).code())
        .isEqualTo("WRONG_PHASE");
    assertThat(market.post("/invitation-files").ok().text().lines()).hasSize(3);
  }

  @Test
  void theOrderRateStopsNoRepeatFromGettingItsAnswer() {
    Client impatient = market.participant("b").with("Idempotency-Key", "once");
    assertThat(
            Stream.generate(
                    () ->
                        impatient
                            .post(
                                market.path("b") + "/orders",
                                "side",
                                "SELL",
                                "quantity",
                                1,
                                "limitPrice",
                                "9.00")
                            .ok()
                            .text())
                .limit(4)
                .distinct())
        .hasSize(1);
  }

  private static Reply redeem(Client person, String code) {
    return person.post("/api/me/accounts", "code", code);
  }

  /** With an idempotency key, so that the venue keeps its answer. */
  private String inviteRepeatably() {
    Client repeating = venue.operator.with("Idempotency-Key", "invite-" + market.id());
    return repeating.post(market.path("a") + "/invitations").ok().json().get("code").asString();
  }

  private String invite(String accountId) {
    return market
        .post("/accounts/" + accountId + "/invitations")
        .ok()
        .json()
        .get("code")
        .asString();
  }
}
