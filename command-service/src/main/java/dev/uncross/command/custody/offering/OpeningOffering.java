package dev.uncross.command.custody.offering;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.message.Announcement;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.offering.Offer;
import dev.uncross.shared.offering.OfferingKind;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Opens an issue or a buy-back, which its holders are then told of. */
@Component
public class OpeningOffering
    implements UseCase.Approved<OpeningOffering.Request, OpeningOffering.OpenedOffering> {
  private static final Duration LONGEST = Duration.ofDays(366);
  private static final int MAX_NAMED = 1_000;

  private final Markets markets;
  private final Custody custody;
  private final AccountCache accounts;
  private final Offerings offerings;

  OpeningOffering(Markets markets, Custody custody, AccountCache accounts, Offerings offerings) {
    this.markets = markets;
    this.custody = custody;
    this.accounts = accounts;
    this.offerings = offerings;
  }

  public record Request(String marketId, NewOffering offering) {}

  /** {@code announcement} is the number of the one that has its documents. */
  public record NewOffering(
      OfferingKind kind,
      BigDecimal price,
      long quantity,
      Instant closesAt,
      @Nullable Long guaranteed,
      @Nullable Long minimum,
      @Nullable List<String> accountIds,
      @Nullable Integer announcement) {
    public NewOffering {
      Check.quantity("quantity", quantity);
      Check.between("guaranteed", requireNonNullElse(guaranteed, 0L), 0, quantity);
      Check.between("minimum", requireNonNullElse(minimum, 0L), 0, quantity);
      if (accountIds != null) {
        Check.that(
            !accountIds.isEmpty() && accountIds.size() <= MAX_NAMED,
            "accountIds must name 1 to " + MAX_NAMED + " accounts. Leave it out for all.");
        accountIds.forEach(id -> Ids.check("accountIds", requireNonNullElse(id, "")));
      }
    }
  }

  /** {@code total} is what all of it comes to. */
  public record OpenedOffering(int number, Money total, Instant closesAt) {}

  @Override
  public OpenedOffering decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    MarketState market = markets.current(transaction, marketId);
    CustodyBook book = custody.in(transaction, marketId);
    if (book.issuer().isEmpty()) {
      throw new Refusal(
          Code.NO_IBAN, "The market has no issuer to pay yet. Set its name and IBAN first.");
    }
    Offer offer = checked(transaction, marketId, request.offering());
    market
        .references()
        .centre()
        .filter(offer.price()::isFarFrom)
        .ifPresent(
            centre ->
                Warnings.add(
                    transaction,
                    "The price of %s is far from the market's %s."
                        .formatted(offer.price(), centre)));
    book.offerings()
        .filter(other -> other.state().outcome() == null && other.offer().kind() == offer.kind())
        .forEach(
            other ->
                Warnings.add(
                    transaction,
                    "Offering %s, of %s at %s, is of the same kind and has not ended."
                        .formatted(
                            other.number(), other.offer().quantity(), other.offer().price())));
    if (offer.kind() == OfferingKind.BUY_BACK && offer.quantity() > book.certificates()) {
      Warnings.add(
          transaction, "All accounts together hold only " + book.certificates() + " certificates.");
    }
    int number = (int) book.offerings().count() + 1;
    offerings.send(
        transaction, new OfferingCommand.Open(marketId, number, offer, transaction.now()));
    return new OpenedOffering(number, offer.price().times(offer.quantity()), offer.closesAt());
  }

  private Offer checked(Transaction transaction, String marketId, NewOffering typed) {
    Instant now = transaction.now();
    Check.that(
        typed.closesAt().isAfter(now) && typed.closesAt().isBefore(now.plus(LONGEST)),
        "closesAt must be in the coming year; it is now " + Amsterdam.format(now) + ".");
    List<String> named =
        typed.accountIds() == null ? null : typed.accountIds().stream().distinct().toList();
    if (named != null) {
      transaction.load(named.stream().map(id -> Streams.account(marketId, id)).toList());
      named.forEach(id -> accounts.in(transaction, marketId, id));
    }
    Integer announcement = typed.announcement();
    if (announcement != null
        && Announcement.fold(transaction.events(Streams.announcements(marketId))).stream()
            .noneMatch(each -> each.number() == announcement && each.withdrawal() == null)) {
      throw Refusal.notFound("Announcement " + announcement);
    }
    return new Offer(
        typed.kind(),
        Check.price("price", typed.price()),
        typed.quantity(),
        typed.closesAt(),
        requireNonNullElse(typed.guaranteed(), 0L),
        requireNonNullElse(typed.minimum(), 0L),
        named,
        announcement);
  }
}
