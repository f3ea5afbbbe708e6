package dev.uncross.query.venue.pages;

import dev.uncross.plumbing.access.AccountOwners;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.plumbing.view.Balances;
import dev.uncross.plumbing.view.MarketView;
import dev.uncross.query.account.balance.AccountQueries;
import dev.uncross.query.account.balance.AccountView;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.trading.explanation.ExplanationQueries;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** What a holder wants to know first about an account. */
@Component
public class Holdings {
  private final MarketQueries markets;
  private final AccountQueries accounts;
  private final ExplanationQueries explanations;
  private final List<Panels> panels;

  private final AccountOwners owners;

  Holdings(
      AccountOwners owners,
      MarketQueries markets,
      AccountQueries accounts,
      ExplanationQueries explanations,
      List<Panels> panels) {
    this.panels = panels;
    this.owners = owners;
    this.markets = markets;
    this.accounts = accounts;
    this.explanations = explanations;
  }

  /**
   * An account in its market.
   *
   * @param value the certificates at the last price, with the cash; null while they have no price
   * @param lastRound null if it had no order then
   */
  public record Holding(
      MarketView market,
      AccountView account,
      @Nullable Money value,
      @Nullable Why lastRound,
      List<Panels.Panel> panels) {
    public String href() {
      return "/markets/" + market.marketId() + "/accounts/" + account.accountId();
    }
  }

  Holding of(String marketId, String accountId, Formats f) {
    MarketView market = markets.market(marketId);
    AccountView account = accounts.current(marketId, accountId);
    Balances held = account.position();
    Money cash = held.cash().minus(held.feesOwed());
    Price price = market.lastPrice();
    Money unpriced = held.certificates() == 0 ? cash : null;
    return new Holding(
        market,
        account,
        price == null ? unpriced : cash.plus(price.times(held.certificates())),
        explanations.ofLastRound(marketId, accountId).map(facts -> Why.of(facts, f)).orElse(null),
        Panels.of(panels, each -> each.onHolding(marketId, accountId)));
  }

  /** False for a holder whose accounts there are all frozen or closed. */
  boolean mayOrderIn(String marketId) {
    List<AccountView> own =
        Caller.find()
            .filter(caller -> caller.role() == Role.PARTICIPANT || caller.role() == Role.PERSON)
            .stream()
            .flatMap(caller -> owners.accountsOf(caller).stream())
            .filter(key -> key.marketId().equals(marketId))
            .map(key -> accounts.current(marketId, key.accountId()))
            .toList();
    return own.isEmpty()
        || own.stream()
            .anyMatch(account -> account.frozenAt() == null && account.closedAt() == null);
  }
}
