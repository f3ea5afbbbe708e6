package dev.uncross.query.venue.task;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.format.Json;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.account.balance.AccountView;
import dev.uncross.query.market.member.MemberQueries;
import dev.uncross.shared.market.MarketState;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Who does a task, and on what.
 *
 * @param of the id of the thing that it is about, such as a payment
 */
public record Place(
    Caller caller,
    Formats f,
    Instant now,
    @Nullable MarketState market,
    @Nullable AccountView account,
    MemberQueries.@Nullable MemberView member,
    @Nullable String of) {
  public MarketState theMarket() {
    return requireNonNull(market);
  }

  public AccountView theAccount() {
    return requireNonNull(account);
  }

  /**
   * The thing that it is about, where those are numbered; 0, which none has, if it is no number.
   */
  int ofNumber() {
    return of != null && of.matches("\\d{1,9}") ? Integer.parseInt(of) : 0;
  }

  /** Something that stands now, such as the account's cash. */
  public interface Fact {
    @Nullable Object at(Place place);
  }

  /** As the API would show it. */
  JsonNode fact(Fact fact) {
    return Json.API.valueToTree(fact.at(this));
  }

  /** In a short path, a leading M is the market's and A the account's. */
  static String inFull(String path) {
    return path.replaceFirst("^A", "M/accounts/{account}")
        .replaceFirst("^M", "/api/markets/{market}");
  }

  /** Puts the ids into a path. */
  String resolve(String path) {
    return inFull(path)
        .replace("{market}", market == null ? "" : market.marketId())
        .replace("{account}", account == null ? "" : account.accountId())
        .replace("{member}", member == null ? "" : member.memberId())
        .replace("{of}", requireNonNullElse(of, ""));
  }

  /**
   * A text that begins with @ is the key of a translated one; the rest is for staff, in English.
   */
  public String text(String text) {
    return text.startsWith("@") ? f.say(text.substring(1)) : text;
  }
}
