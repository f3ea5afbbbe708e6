package dev.uncross.command.venue.schedule;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.AccountCommand.CancelAnyOrder;
import dev.uncross.command.account.state.AccountCommand.ReturnIdleCash;
import dev.uncross.command.account.state.Sweep;
import dev.uncross.command.custody.dividend.Dividends;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.market.state.Agenda;
import dev.uncross.command.market.state.Due;
import dev.uncross.command.market.state.DueWork;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.command.market.state.MarketCommand;
import dev.uncross.command.market.state.MarketCommand.ApplyRuleChange;
import dev.uncross.command.market.state.MarketCommand.CompleteCancellation;
import dev.uncross.command.market.state.MarketCommand.CompleteDividend;
import dev.uncross.command.market.state.MarketCommand.CompleteExclusion;
import dev.uncross.command.market.state.MarketCommand.CompleteIdleCashReview;
import dev.uncross.command.market.state.MarketCommand.CompleteTakeBack;
import dev.uncross.command.market.state.MarketCommand.EndMonth;
import dev.uncross.command.market.state.MarketCommand.OpenBook;
import dev.uncross.command.market.state.MarketCommand.StartScheduledRound;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.worker.Workers;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.market.MarketEvent.CancellationOrdered;
import dev.uncross.shared.market.MarketState;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.springframework.stereotype.Component;

/**
 * Works off each market's {@link Agenda}. Every node polls; each step checks in its own transaction
 * that it is still due, so it happens once however many nodes try, and wherever one of them died.
 */
@Component
public class Timekeeper implements DueWork {
  private static final Duration POLL = Duration.ofMillis(250);

  private final Journal journal;
  private final MarketCache markets;
  private final Sweep sweep;
  private final Dividends dividends;
  private final Clock clock;
  private final Map<String, Object> lockByMarket = new ConcurrentHashMap<>();

  Timekeeper(
      Journal journal,
      MarketCache markets,
      Sweep sweep,
      Dividends dividends,
      Clock clock,
      Workers workers) {
    this.journal = journal;
    this.markets = markets;
    this.sweep = sweep;
    this.dividends = dividends;
    this.clock = clock;
    // Not waited for at start-up: a request catches its own market up.
    workers.forEach("timekeeper", POLL, this::overdueMarkets, this::catchUp);
  }

  /** On this thread, one market after another. */
  @Override
  public void catchUpAll() {
    overdueMarkets().forEach(this::catchUp);
  }

  private List<String> overdueMarkets() {
    return markets.all().stream()
        .filter(market -> Agenda.overdue(market, clock.instant()).isPresent())
        .map(MarketState::marketId)
        .toList();
  }

  @Override
  public void catchUp(String marketId) {
    // Only saves effort: at 14:00 every waiting request comes here at once.
    synchronized (lockByMarket.computeIfAbsent(marketId, id -> new Object())) {
      while (true) {
        MarketState market = journal.read(transaction -> markets.in(transaction, marketId));
        Optional<Due> due = Agenda.overdue(market, clock.instant());
        if (due.isEmpty()) {
          return;
        }
        new Step(market, due.get()).run();
      }
    }
  }

  private final class Step {
    private final MarketState market;
    private final String marketId;
    private final Due due;
    private boolean abandoned;

    Step(MarketState market, Due due) {
      this.market = market;
      this.marketId = market.marketId();
      this.due = due;
    }

    void run() {
      if (due instanceof Due.Round) {
        conclude(now -> new StartScheduledRound(marketId, now));
      } else if (due instanceof Due.Opening) {
        conclude(now -> new OpenBook(marketId, null, now));
      } else if (due instanceof Due.RuleChange ruleChange) {
        conclude(now -> new ApplyRuleChange(marketId, ruleChange.change(), now));
      } else if (due instanceof Due.Expiry) {
        sweep.expireOrders(marketId, Amsterdam.dateOf(due.at()).minusDays(1), this::stillDue);
        conclude(now -> new EndMonth(marketId, now));
      } else if (due instanceof Due.Exclusion exclusion) {
        cancelOrders(
            account -> account.memberId().equals(exclusion.memberId()),
            CancellationGround.MEMBER_TERMINATED);
        conclude(now -> new CompleteExclusion(marketId, exclusion.memberId(), now));
      } else if (due instanceof Due.Cancellation cancellation) {
        CancellationOrdered ordered = cancellation.ordered();
        cancelOrders(
            account ->
                account.memberId().equals(ordered.memberId())
                    || account.accountId().equals(ordered.accountId()),
            ordered.ground());
        conclude(now -> new CompleteCancellation(marketId, now));
      } else if (due instanceof Due.IdleCash) {
        returnIdleCash();
      } else if (due instanceof Due.DividendRecord record) {
        dividends.record(marketId, record.dividend(), this::stillDue);
      } else if (due instanceof Due.DividendPayment payment) {
        dividends.pay(payment.dividend(), this::stillDue);
        conclude(now -> new CompleteDividend(marketId, payment.dividend().dividend(), now));
      } else if (due instanceof Due.DividendTakeBack takeBack) {
        dividends.takeBack(takeBack.dividend(), this::stillDue);
        conclude(now -> new CompleteTakeBack(marketId, takeBack.dividend().dividend(), now));
      } else {
        throw new IllegalStateException("Nothing handles " + due);
      }
    }

    private void cancelOrders(Predicate<AccountState> whose, CancellationGround ground) {
      sweep.run(
          marketId,
          account -> account.order() != null && whose.test(account),
          this::stillDue,
          (accountId, now) -> new CancelAnyOrder(marketId, accountId, ground, now));
    }

    private void returnIdleCash() {
      int days = requireNonNull(market.rules().idleCashWorkingDays());
      Instant since =
          Amsterdam.startOf(market.rules().workingDays().before(Amsterdam.dateOf(due.at()), days));
      sweep.run(
          marketId,
          account -> account.hasIdleCash(since),
          this::stillDue,
          (accountId, now) -> new ReturnIdleCash(marketId, accountId, Ids.compact(), since, now));
      conclude(now -> new CompleteIdleCashReview(marketId, now));
    }

    private void conclude(Function<Instant, MarketCommand> command) {
      journal.run(
          transaction -> {
            if (stillDue(transaction)) {
              transaction.send(command.apply(transaction.now()));
            }
          });
    }

    /**
     * Once it has said no it keeps to that, or a clock that wavers could skip a chunk and conclude.
     */
    private boolean stillDue(Transaction transaction) {
      abandoned |=
          !Agenda.overdue(markets.in(transaction, marketId), transaction.now())
              .equals(Optional.of(due));
      return !abandoned;
    }
  }
}
