package dev.uncross.query.venue.task;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.plumbing.view.MarketView;
import dev.uncross.query.account.balance.AccountQueries;
import dev.uncross.query.account.balance.AccountView;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.member.MemberQueries;
import dev.uncross.query.market.state.MarketQueries;
import java.time.Clock;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.ui.Model;

/** Looks up what a page is about, and puts that into its model. */
@Component
public class Places {
  static final int MAX_FOUND = 10;

  private final MarketQueries markets;
  private final AccountQueries accounts;
  private final MemberQueries members;
  private final Clock clock;

  Places(MarketQueries markets, AccountQueries accounts, MemberQueries members, Clock clock) {
    this.markets = markets;
    this.accounts = accounts;
    this.members = members;
    this.clock = clock;
  }

  /** By the variables of a page's path. */
  public Place at(Map<String, String> path, @Nullable String of, Formats f, Model model) {
    Place place = find(path.get("marketId"), path.get("accountId"), path.get("memberId"), of, f);
    model
        .addAttribute("place", place)
        .addAttribute("market", place.market() == null ? null : MarketView.of(place.theMarket()))
        .addAttribute("account", place.account())
        .addAttribute("member", place.member());
    return place;
  }

  /** By the ids in a task's route. */
  Place of(Map<String, String> ids, Formats f) {
    return find(ids.get("market"), ids.get("account"), ids.get("member"), ids.get("of"), f);
  }

  private Place find(
      @Nullable String marketId,
      @Nullable String accountId,
      @Nullable String memberId,
      @Nullable String of,
      Formats f) {
    return new Place(
        Caller.current(),
        f,
        clock.instant(),
        marketId == null ? null : markets.state(marketId),
        accountId == null ? null : accounts.current(requireNonNull(marketId), accountId),
        memberId == null ? null : members.member(memberId),
        of == null ? null : Ids.check("of", of));
  }

  /** As in "Sample Holder (h-1)". Refuses an account that does not exist. */
  String nameOf(String marketId, String accountId) {
    if (!Ids.isValid(accountId)) {
      throw Refusal.notFound("Account " + Excerpt.of(accountId));
    }
    return nameOf(accounts.current(marketId, accountId));
  }

  static String nameOf(AccountView account) {
    return requireNonNullElse(account.name(), "Erased holder") + " (" + account.accountId() + ")";
  }

  /** The first few open accounts that a search finds; none if nothing was typed. */
  Stream<AccountView> search(Place place, @Nullable String q) {
    return q == null || q.isBlank()
        ? Stream.empty()
        : accounts
            .accounts(
                place.caller(), place.theMarket().marketId(), null, q, Paging.of(MAX_FOUND, null))
            .items()
            .stream()
            .filter(account -> account.closedAt() == null);
  }

  /** For a page that has accounts' ids and shows their holders. */
  public Names namesIn(String marketId) {
    Map<String, String> known = new HashMap<>();
    return accountId ->
        known.computeIfAbsent(
            accountId,
            id -> {
              try {
                return nameOf(marketId, id);
              } catch (Refusal noAccount) {
                return id;
              }
            });
  }

  /** As in "Sample Holder (h-1)", and otherwise the id as it is. */
  public interface Names {
    String of(String accountId);
  }

  /** Their names by their ids. */
  Map<String, String> activeMembers() {
    return Paging.all(members::members)
        .filter(member -> member.terminatedAt() == null)
        .collect(
            toMap(
                MemberQueries.MemberView::memberId,
                member -> member.name() + " (" + member.memberId() + ")",
                (first, second) -> first,
                LinkedHashMap::new));
  }
}
