package dev.uncross.testing.clumsy;

import dev.uncross.shared.money.Money;
import java.util.Map;
import java.util.TreeMap;

/** What each account really has, from the bank's books and the market's trades alone. */
final class Truth {
  private final BackOffice office;
  private final Map<String, Money> cash = new TreeMap<>();
  private final Map<String, Long> certificates = new TreeMap<>();

  /** The venue's own money at the bank, with the fees of transfers. */
  private Money own = Money.ZERO;

  Truth(BackOffice office) {
    this.office = office;
  }

  void open(String accountId, long holding) {
    cash.put(accountId, Money.ZERO);
    certificates.put(accountId, holding);
  }

  void add(String accountId, Money amount) {
    cash.merge(accountId, amount, Money::plus);
  }

  void addOwn(Money amount) {
    own = own.plus(amount);
  }

  void transfer(String from, String to, long quantity, Money fee) {
    certificates.merge(from, -quantity, Long::sum);
    certificates.merge(to, quantity, Long::sum);
    add(from, fee.negated());
    addOwn(fee);
  }

  Map<String, BackOffice.Holding> holdings() {
    Map<String, BackOffice.Holding> holdings = new TreeMap<>();
    cash.forEach(
        (id, amount) -> {
          BackOffice.Trades trades = office.trades(id);
          holdings.put(
              id,
              new BackOffice.Holding(
                  amount.plus(trades.cash()),
                  certificates.getOrDefault(id, 0L) + trades.certificates()));
        });
    return holdings;
  }

  Money own() {
    return own.plus(Money.sum(cash.keySet().stream().map(id -> office.trades(id).fees())));
  }
}
