package dev.uncross.standalone.release;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.client.SampleIbans;
import dev.uncross.testing.Release;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What the first release let go wrong shows as wrong, and can be put right. */
class ReleasedMistakesTest {
  private static final String WHY = "A slip of the past";

  @AutoClose private static TestVenue venue;

  @BeforeAll
  static void open() throws Exception {
    venue = ReleasedVenue.open(Release.numbered(1));
  }

  @Test
  void aDoubledCredit() {
    TestMarket market = venue.existing("twice");
    market.post("/accounts/ann/withdrawals", "amount", "100.00").ok();
    assertThat(state(market)).isEqualTo("DIFFERENCE -500.00 500.00");
    assertThat(each(market.list("/payments"), "heldBecause")).containsExactly("MONEY_MISSING");

    market
        .post(
            "/accounts/ann/deposits/"
                + fields(market.list("/deposits").get(1), "depositId")
                + "/reversal",
            "reason",
            WHY)
        .ok();
    strikeWaitingLine(market);

    assertPutRight(market, "400.00");
    assertThat(
            fields(
                market.importStatement(ReleaseStory.statement(11, "500.00")).ok().json(),
                "duplicates",
                "replaced"))
        .isEqualTo("1 0");
    market.post("/payout-files").ok();
  }

  @Test
  void aSharedIban() {
    TestMarket second = venue.existing("shared-2");
    assertThat(state(second) + " " + fields(second.read("/reconciliation"), "ibanInUseBy"))
        .isEqualTo("DIFFERENCE -700.00 700.00 shared-1");
    second.post("/accounts/ann/withdrawals", "amount", "700.00").ok();
    assertThat(second.post("/payout-files").code()).isEqualTo("IBAN_IN_USE");

    venue.operator.put(second.path() + "/custodian-iban", "iban", SampleIbans.of(14)).ok();
    second
        .post(
            "/accounts/ann/deposits/"
                + fields(second.list("/deposits").get(0), "depositId")
                + "/reversal",
            "reason",
            WHY)
        .ok();
    strikeWaitingLine(second);

    assertPutRight(second, "0.00");
    assertPutRight(venue.existing("shared-1"), "700.00");
  }

  @Test
  void anUnfundedDividend() {
    TestMarket market = venue.existing("unfunded");
    assertThat(state(market)).isEqualTo("SHORT 0.00 12500.00");
    assertThat(each(market.list("/payments"), "heldBecause")).containsExactly("UNFUNDED_DIVIDEND");

    market.post("/dividends/1/cancellation", "reason", WHY).ok();

    assertPutRight(market, "1000.00");
    assertThat(each(market.list("/dividends"), "status")).containsExactly("CANCELLED");
  }

  @Test
  void theKeyOfAnErasedAccountsOpeningConfirmsNoGuess() {
    Function<String, String> guess =
        name ->
            venue
                .operator
                .with("Idempotency-Key", "leaver")
                .post(
                    "/api/markets/mill/accounts",
                    "accountId",
                    "leaver",
                    "memberId",
                    TestVenue.MEMBER,
                    "name",
                    name)
                .text();

    assertThat(guess.apply("Sample Leaver")).isEqualTo(guess.apply("Somebody Else"));
    assertThat(
            venue
                .operator
                .with("Idempotency-Key", "key-1")
                .post("/api/members", "memberId", "x", "name", "X")
                .code())
        .isEqualTo("IDEMPOTENCY_KEY_REUSED");
  }

  private static void strikeWaitingLine(TestMarket market) {
    market
        .post(
            "/suspense/" + fields(market.list("/suspense").get(0), "lineId") + "/assignment",
            "to",
            "DUPLICATE",
            "reason",
            WHY)
        .ok();
  }

  private static void assertPutRight(TestMarket market, String cash) {
    assertThat(state(market) + " " + market.account("ann", "cash"))
        .isEqualTo("RECONCILED 0.00 0.00 " + cash);
    assertThat(fields(market.read("/audit/verification"), "findings")).isEqualTo("[]");
  }

  private static String state(TestMarket market) {
    return fields(market.read("/reconciliation"), "status", "difference", "shortfall");
  }
}
