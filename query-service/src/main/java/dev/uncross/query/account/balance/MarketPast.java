package dev.uncross.query.account.balance;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Positions;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.Effect;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.ledger.Ledger;
import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.lang.ref.SoftReference;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Component;

/**
 * A whole market at a past moment, folded from the journal. That takes as long as the market's past
 * is, so the last result is kept for the next page.
 */
@Component
public class MarketPast {
  private static final Selection EVENTS =
      Selection.of(AccountEvent.class, BankEvent.class, MarketEvent.class);

  private final JournalReader journal;
  private final Positions positions;
  private final Clock clock;
  private SoftReference<Then> last = new SoftReference<>(null);

  MarketPast(JournalReader journal, Positions positions, Clock clock) {
    this.journal = journal;
    this.positions = positions;
    this.clock = clock;
  }

  /** The accounts are in the order of their opening, with the closed ones. */
  public record Then(
      long position,
      MarketState market,
      Collection<AccountState> accounts,
      Ledger ledger,
      long clearingCertificates) {
    public TotalQueries.Totals totals() {
      Money clearing = ledger.credit(LedgerAccount.CLEARING);
      return new TotalQueries.Totals(
          accounts.size(),
          accounts.stream().filter(account -> account.order() != null).count(),
          accounts.stream().mapToLong(AccountState::certificates).sum() + clearingCertificates,
          Money.sum(accounts.stream().map(AccountState::cash)).plus(clearing),
          Money.sum(accounts.stream().map(AccountState::feesOwed)),
          ledger.credit(LedgerAccount.FEES),
          clearing,
          clearingCertificates);
    }
  }

  /** Before it was created, a market is as empty as just after. */
  public long positionOf(String marketId, Moment moment, Paging paging) {
    long created =
        journal
            .first(Streams.market(marketId))
            .orElseThrow(() -> Refusal.notFound("Market " + marketId))
            .position();
    return Math.max(created, positions.of(moment, paging));
  }

  public Then at(String marketId, Moment moment) {
    return at(marketId, positionOf(marketId, moment, Paging.of(1, null)));
  }

  /** One at a time, since each holds a whole market in memory. */
  public synchronized Then at(String marketId, long position) {
    Then known = last.get();
    if (known == null
        || known.position() != position
        || !known.market().marketId().equals(marketId)) {
      known = fold(marketId, position);
      last = new SoftReference<>(known);
    }
    return known;
  }

  /** What the clock said at a moment, which lies at this position. */
  public Instant timeOf(Moment moment, long position) {
    return moment.asOfPosition() != null
        ? journal.at(position).decode().at()
        : Collections.min(List.of(clock.instant(), requireNonNullElse(moment.asOf(), Instant.MAX)));
  }

  private Then fold(String marketId, long position) {
    MarketState market = null;
    Map<String, AccountState> accounts = new LinkedHashMap<>();
    Ledger ledger = Ledger.EMPTY;
    long clearing = 0;
    for (StoredEvent stored : journal.scan(0, position, EVENTS.inMarket(marketId))) {
      Event event = stored.decode();
      ledger = ledger.after(event);
      if (event instanceof AccountEvent change) {
        accounts.compute(change.accountId(), (id, before) -> AccountState.fold(before, change));
        clearing -=
            change
                .effect()
                .filter(effect -> effect.kind().isBetweenAccounts())
                .map(Effect::certificates)
                .orElse(0L);
      } else if (event instanceof MarketEvent change) {
        market = MarketState.fold(market, change);
      }
    }
    return new Then(position, requireNonNull(market), accounts.values(), ledger, clearing);
  }
}
