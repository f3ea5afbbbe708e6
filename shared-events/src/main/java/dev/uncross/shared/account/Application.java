package dev.uncross.shared.account;

import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.util.List;
import java.util.stream.Stream;

/** What an account asks of an offering that has not been settled. */
public record Application(int offering, Side side, long quantity, Price price) {
  /** An account's applications after an event, the one that changed last at the end. */
  static List<Application> fold(List<Application> before, AccountEvent event) {
    if (!(event instanceof AccountEvent.ApplicationEvent change)) {
      return before;
    }
    Stream<Application> others = before.stream().filter(each -> each.offering != change.offering());
    return (event instanceof AccountEvent.ApplicationMade made
            ? Stream.concat(
                others,
                Stream.of(
                    new Application(made.offering(), made.side(), made.quantity(), made.price())))
            : others)
        .toList();
  }

  public Money reservedCash() {
    return side == Side.BUY ? price.times(quantity) : Money.ZERO;
  }

  public long reservedCertificates() {
    return side == Side.SELL ? quantity : 0;
  }
}
