package dev.uncross.command.custody.offering;

import dev.uncross.command.MemoryMarket;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.OfferingFunds;
import dev.uncross.shared.offering.OfferingKind;
import dev.uncross.shared.offering.OfferingStatus;
import dev.uncross.testing.Camt;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** What is done for the issuer of a {@link MemoryMarket}. */
public record MemoryIssuer(MemoryMarket market) {
  public static final String IBAN = "NL31TEST0000000006";

  public MemoryIssuer set(String iban) {
    market
        .venue()
        .run(
            SettingIssuer.class,
            new SettingIssuer.Request(
                market.id(), new SettingIssuer.NewIssuer("Sample Cooperative", iban)));
    return this;
  }

  /** At 10.00, for a day and for all. Returns its number. */
  public int open(OfferingKind kind, long quantity) {
    return open(kind, quantity, 0, 0, market.venue().now().plus(Duration.ofDays(1)));
  }

  public int open(
      OfferingKind kind, long quantity, long guaranteed, long minimum, Instant closesAt) {
    return open(
        new OpeningOffering.NewOffering(
            kind, BigDecimal.TEN, quantity, closesAt, guaranteed, minimum, null, null));
  }

  public int open(OpeningOffering.NewOffering offering) {
    return market
        .venue()
        .run(OpeningOffering.class, new OpeningOffering.Request(market.id(), offering))
        .get("number")
        .asInt();
  }

  /** As the holder. A quantity of 0 withdraws it. */
  public MemoryIssuer apply(String accountId, int number, long quantity) {
    market
        .venue()
        .run(
            new Caller(Role.PARTICIPANT, accountId, null, market.id(), accountId),
            Applying.class,
            new Applying.Request(market.id(), accountId, number, quantity));
    return this;
  }

  public void close(int number) {
    market
        .venue()
        .run(
            EndingOffering.class,
            new EndingOffering.Request(market.id(), number, false, MemoryMarket.WHY));
  }

  public void cancel(int number) {
    market
        .venue()
        .run(
            EndingOffering.class,
            new EndingOffering.Request(market.id(), number, true, MemoryMarket.WHY));
  }

  public JsonNode revoke(int number) {
    return market
        .venue()
        .run(
            RevokingOffering.class,
            new RevokingOffering.Request(market.id(), number, MemoryMarket.WHY));
  }

  public void payAnew(int number) {
    market.venue().run(PayingIssuer.class, new PayingIssuer.Request(market.id(), number));
  }

  /** Returns the line. */
  public String fund(int number, String amount) {
    market.bankBooks(Camt.credit(amount, IBAN, "Offering " + number));
    String line = market.lastLine();
    market.assign(line, Resolution.OFFERING, "" + number);
    return line;
  }

  public OfferingFunds funds(int number) {
    return market.look(book -> book.findOffering(number).orElseThrow());
  }

  public OfferingStatus status(int number) {
    return funds(number).statusAt(market.venue().now());
  }

  /** Each one's amount and status, oldest first. */
  public List<String> payments(int number) {
    return market.look(
        book ->
            book.paymentsOf(funds(number))
                .map(payment -> payment.amount() + " " + payment.status())
                .toList());
  }
}
