package dev.uncross.testing.clumsy;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.uncross.shared.money.Money;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** What each account really has, from the bank's books and the market's trades alone. */
final class Truth {
  private final BackOffice office;
  private final Map<String, Money> cash = new TreeMap<>();

  /** Every change of the register that still stands, by its place in time. */
  private final NavigableMap<Integer, Move> moves = new TreeMap<>();

  /** The rounds that traded and still stand, the last one first. */
  private final Deque<Round> rounds = new ArrayDeque<>();

  private int moment;

  /** The venue's own money at the bank, with the fees of transfers. */
  private Money own = Money.ZERO;

  private record Move(Map<String, Long> certificates) {}

  /** With what each account's trades had come to after it. */
  private record Round(int number, int move, Map<String, BackOffice.Trades> trades) {}

  Truth(BackOffice office) {
    this.office = office;
  }

  void open(String accountId, long holding) {
    cash.put(accountId, Money.ZERO);
    move(Map.of(accountId, holding));
  }

  void add(String accountId, Money amount) {
    cash.merge(accountId, amount, Money::plus);
  }

  void addOwn(Money amount) {
    own = own.plus(amount);
  }

  /** Returns what makes it as if it had never been. */
  Runnable transfer(String from, String to, long quantity, Money amount, Money fee) {
    int move = move(Map.of(from, -quantity, to, quantity));
    pay(from, to, amount, fee);
    return () -> {
      moves.remove(move);
      pay(from, to, amount.negated(), fee.negated());
    };
  }

  /** To be called whenever the clock has moved, since a round may have been held. */
  void noteTrades() {
    Map<String, BackOffice.Trades> now = trades();
    Map<String, BackOffice.Trades> before = standingTrades();
    if (!now.equals(before)) {
      Map<String, Long> bought = new TreeMap<>();
      now.forEach(
          (id, trades) ->
              bought.put(
                  id, trades.certificates() - requireNonNull(before.get(id)).certificates()));
      rounds.push(new Round(office.lastRound(), move(bought), now));
    }
  }

  Optional<Integer> lastTradedRound() {
    return Optional.ofNullable(rounds.peek()).map(Round::number);
  }

  void noteRevocation() {
    moves.remove(rounds.pop().move());
    assertEquals(standingTrades(), trades(), "trades after a revocation");
  }

  /** A place in time, for {@link #certificatesAt}. */
  int now() {
    return moment;
  }

  /** As corrected since. */
  long certificatesAt(int then, String accountId) {
    return moves.headMap(then, true).values().stream()
        .mapToLong(move -> move.certificates().getOrDefault(accountId, 0L))
        .sum();
  }

  Map<String, BackOffice.Holding> holdings() {
    Map<String, BackOffice.Holding> holdings = new TreeMap<>();
    standingTrades()
        .forEach(
            (id, trades) ->
                holdings.put(
                    id,
                    new BackOffice.Holding(
                        trades.cash().plus(requireNonNull(cash.get(id))),
                        certificatesAt(moment, id))));
    return holdings;
  }

  Money own() {
    return own.plus(Money.sum(standingTrades().values().stream().map(BackOffice.Trades::fees)));
  }

  private int move(Map<String, Long> certificates) {
    moves.put(++moment, new Move(certificates));
    return moment;
  }

  private void pay(String from, String to, Money amount, Money fee) {
    add(from, amount.plus(fee).negated());
    add(to, amount);
    addOwn(fee);
  }

  private Map<String, BackOffice.Trades> trades() {
    return cash.keySet().stream().collect(toMap(id -> id, office::trades));
  }

  private Map<String, BackOffice.Trades> standingTrades() {
    return rounds.isEmpty()
        ? cash.keySet().stream().collect(toMap(id -> id, id -> BackOffice.Trades.NONE))
        : rounds.getFirst().trades();
  }
}
