package dev.uncross.bench.simulation;

import static dev.uncross.bench.simulation.Business.MARKET;
import static dev.uncross.bench.simulation.Callers.Effect.one;

import dev.uncross.shared.money.Money;
import dev.uncross.standalone.client.SampleIbans;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;

/** The issuer's issues, buy-backs and dividends. Each falls due when the clocks next jump. */
record IssuerWork(Nodes nodes, Callers callers, BankWork bank) {
  private static final String IBAN = SampleIbans.of(3);

  void begin() {
    callers.approved(
        one("IssuerSet"),
        client -> client.put(MARKET + "/issuer", "name", "Sample Issuer", "iban", IBAN));
  }

  /**
   * None is funded, so its payments are held. It is cancelled before the next, or those would pile
   * up and slow the run down.
   */
  void dividend() {
    List<Integer> standing =
        nodes
            .sql()
            .queryForList(
                """
        select (payload::json ->> 'dividend')::int from journal.event where type in ('DividendDeclared', 'DividendCancelled')
        group by 1 having count(*) = 1 order by 1""",
                Integer.class);
    if (!standing.isEmpty()) {
      callers.correct(MARKET + "/dividends/" + standing.get(0) + "/cancellation");
      return;
    }
    Instant due = nodes.now().plusSeconds(100);
    callers.approved(
        one("DividendDeclared"),
        client ->
            client.post(
                MARKET + "/dividends",
                "amountPerCertificate",
                "0.0123",
                "withholdingRate",
                "0.15",
                "recordAt",
                due,
                "payAt",
                due));
  }

  /**
   * More is asked than it has. The one before it is cancelled if it has not ended, and may be
   * revoked if it has.
   */
  void offering(Random random, List<String> applicants) {
    boolean buysBack = random.nextBoolean();
    boolean revokes = random.nextBoolean();
    Instant closes = nodes.now().plus(Duration.ofDays(3));
    callers
        .approved(
            one("OfferingOpened"),
            client ->
                client.post(
                    MARKET + "/offerings",
                    "kind",
                    buysBack ? "BUY_BACK" : "ISSUE",
                    "price",
                    "62.00",
                    "quantity",
                    10,
                    "guaranteed",
                    1,
                    "closesAt",
                    closes))
        .map(offering -> offering.required("number").asInt())
        .ifPresent(
            number -> {
              applicants.forEach(
                  account ->
                      callers.asMember(
                          one("ApplicationMade"),
                          client ->
                              client.put(account + "/applications/" + number, "quantity", 6)));
              if (buysBack) {
                bank.waitingLine(IBAN, Money.parse("700.00"))
                    .ifPresent(
                        line ->
                            callers.correct(
                                line + "/assignment", "to", "OFFERING", "id", number.toString()));
              }
              String earlier = MARKET + "/offerings/" + Math.max(1, number - 2);
              if (callers.correct(earlier + "/cancellation").isEmpty() && revokes) {
                callers.correct(earlier + "/revocation");
              }
            });
  }
}
