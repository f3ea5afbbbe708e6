package dev.uncross.command.custody.revocation;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.state.HoldLookout;
import dev.uncross.command.custody.state.Revocable;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.DueWork;
import dev.uncross.command.market.state.MarketCommand.Note;
import dev.uncross.command.market.state.Markets;
import dev.uncross.format.Excerpt;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.ExecutionRevoked;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.market.MarketEvent.RoundRevoked;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Revokes the last round that traded and still stands. All that could stop its undoing is checked
 * here. The schedule then undoes it ahead of any later write, so that a crash loses nothing.
 */
@Component
public class RevokingRound
    implements UseCase.Approved<RevokingRound.Request, RevokingRound.RevokedRound> {
  private final Markets markets;
  private final AccountCache accounts;
  private final Custody custody;
  private final Revocations revocations;
  private final HoldLookout holds;
  private final JournalReader journal;
  private final DueWork dueWork;

  RevokingRound(
      Markets markets,
      AccountCache accounts,
      Custody custody,
      Revocations revocations,
      HoldLookout holds,
      JournalReader journal,
      DueWork dueWork) {
    this.markets = markets;
    this.accounts = accounts;
    this.custody = custody;
    this.revocations = revocations;
    this.holds = holds;
    this.journal = journal;
    this.dueWork = dueWork;
  }

  public record Request(String marketId, int number, String reason) {}

  /**
   * The price and volume are those that it had, and {@code previousPrice} is the market's from now
   * on. {@code owed} is what its accounts then owe.
   */
  public record RevokedRound(
      int number,
      String status,
      Price price,
      long volume,
      int executions,
      Money feesRefunded,
      @Nullable Price previousPrice,
      Money owed) {}

  /** A round that traded, and the position of its price. */
  private record Trade(RoundPriced priced, Instant roundAt, long position) {}

  @Override
  public RevokedRound decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    MarketState market = markets.atOnce(transaction, marketId);
    // No buyer may part with the certificates meanwhile.
    transaction.watchMarket(marketId);
    Trade trade = revocable(market, request.number());
    Revocable.requireNoDividendOn(
        "round", custody.in(transaction, marketId), trade.position(), trade.roundAt());
    RoundPriced priced = trade.priced();
    var revoked =
        new RoundRevoked(
            marketId,
            priced.round(),
            request.reason(),
            Vault.of(transaction).keep(Streams.market(marketId), Vault.Kind.NOTE, request.reason()),
            priced.references().previousPrice(),
            priced.executions(),
            priced.chunks(),
            priced.firstInvoiceNumber(),
            market.nextInvoiceNumber(),
            transaction.now());
    List<ExecutionRevoked> planned =
        IntStream.rangeClosed(1, priced.chunks())
            .boxed()
            .flatMap(chunk -> revocations.correctionsOf(revoked, chunk, transaction.now()).stream())
            .toList();
    Revocable.requireStillHeld(accounts.all(marketId), planned);
    transaction.send(new Note(revoked));
    Money owed = holds.lookAhead(transaction, marketId, planned);
    warnOfLaterOrders(transaction, planned);
    return new RevokedRound(
        priced.round(),
        "REVOKED",
        requireNonNull(priced.pricing().price()),
        priced.pricing().volume(),
        priced.executions(),
        Money.sum(planned.stream().map(AccountEvent::fees)).negated(),
        revoked.previousPrice(),
        owed);
  }

  /** An order that replaced a revoked one is a new order, and stays. It may repeat the slip. */
  private void warnOfLaterOrders(Transaction transaction, List<ExecutionRevoked> planned) {
    List<String> again =
        planned.stream()
            .filter(
                undo ->
                    accounts
                        .lastKnown(undo.stream())
                        .map(AccountState::order)
                        .filter(
                            order ->
                                !order.orderId().equals(undo.orderId())
                                    && order.side() == undo.side()
                                    && order.side().allows(order.limitPrice(), undo.price()))
                        .isPresent())
            .map(ExecutionRevoked::accountId)
            .toList();
    if (!again.isEmpty()) {
      Warnings.add(
          transaction,
          "These accounts have placed another order since, which stays and can trade at the revoked price again: "
              + Excerpt.ofList(again)
              + ".");
    }
  }

  private Trade revocable(MarketState market, int number) {
    MarketState.Round last = market.lastRound();
    if (last == null || number < 1 || number > last.number()) {
      throw Refusal.notFound("Round " + number + " of market " + market.marketId());
    } else if (market.phase() == Phase.IN_ROUND) {
      throw Revocable.cannot(
          "Round " + last.number() + " is being settled. Try again when that is done.");
    }
    NavigableMap<Integer, Trade> standing = new TreeMap<>();
    Set<Integer> revoked = new HashSet<>();
    Instant roundAt = Instant.EPOCH;
    for (StoredEvent stored : journal.stream(Streams.market(market.marketId()))) {
      Event event = stored.decode();
      if (event instanceof RoundStarted started) {
        roundAt = started.roundAt();
      } else if (event instanceof RoundPriced priced && priced.executions() > 0) {
        standing.put(priced.round(), new Trade(priced, roundAt, stored.position()));
      } else if (event instanceof RoundRevoked earlier) {
        standing.remove(earlier.round());
        revoked.add(earlier.round());
      }
    }
    if (!standing.containsKey(number)) {
      throw Revocable.cannot(
          "Round "
              + number
              + (revoked.contains(number) ? " has been revoked already." : " traded nothing."));
    } else if (standing.lastKey() != number) {
      throw Revocable.cannot(
          "Round "
              + standing.lastKey()
              + " has traded since. Only the last round that traded can be revoked.");
    }
    return standing.lastEntry().getValue();
  }

  @Override
  public List<?> figures(RevokedRound answer) {
    return List.of(answer.number(), answer.feesRefunded(), answer.owed());
  }

  @Override
  public Optional<Runnable> dueWork(Request request) {
    return Optional.of(() -> dueWork.catchUp(request.marketId()));
  }
}
