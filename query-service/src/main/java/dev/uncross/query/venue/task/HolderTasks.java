package dev.uncross.query.venue.task;

import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;
import static dev.uncross.plumbing.access.Role.PERSON;
import static dev.uncross.query.venue.task.AccountTasks.addressField;
import static dev.uncross.query.venue.task.AccountTasks.ofAccount;
import static dev.uncross.query.venue.task.Task.Scope.ACCOUNT;
import static dev.uncross.query.venue.task.Task.Scope.VENUE;

import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.personal.Topic;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.query.account.balance.AccountView;
import dev.uncross.query.custody.payment.PayoutQueries;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** What a holder does, in its own language, and what its member or the operator does for it. */
@Component
@Order(1)
class HolderTasks implements Tasks.Source {
  private static final Role[] OWNERS = {PARTICIPANT, MEMBER, OPERATOR};

  private final Ticket ticket;
  private final Bars bars;
  private final PayoutQueries payouts;

  HolderTasks(Ticket ticket, Bars bars, PayoutQueries payouts) {
    this.ticket = ticket;
    this.bars = bars;
    this.payouts = payouts;
  }

  @Override
  public List<Task> tasks() {
    Field side = Field.choice("side", "@order.side", "BUY", "@side.BUY", "SELL", "@side.SELL");
    Field quantity = Field.of("quantity", "@order.quantity", Kind.WHOLE);
    Field limit = Field.of("limitPrice", "@order.limit", Kind.MONEY).hint("@order.limitHint");
    return List.of(
        new Task(VENUE, "link", "@link.title", "POST /api/me/accounts")
            .by(PERSON)
            .asks(Field.text("code", "@link.code"))
            .shows("@link.account", "{accountId} ({marketId})")
            .says("@link.confirm", "@link.done")
            .backTo("/markets/{marketId}/accounts/{accountId}"),
        new Task(ACCOUNT, "order", "@order.title", "POST A/orders?receipt=true")
            .by(OWNERS)
            .barredBy(
                bars.trading()
                    .or(
                        Bars.when(
                            Code.ORDER_ALREADY_OPEN,
                            place -> place.theAccount().openOrder() != null)))
            .about(ticket::context)
            .asks(side, quantity, limit)
            .checks(Ticket.Typed.class, ticket::check)
            .says("@order.confirm", "@order.done"),
        new Task(ACCOUNT, "change", "@change.title", "POST A/orders/{of}/replacement?receipt=true")
            .by(OWNERS)
            .intro("@change.intro")
            .barredBy(bars.trading())
            .about(ticket::context)
            .asks(
                side.now(ofOrder(order -> order.terms().side())),
                quantity.now(ofOrder(OrderView::remaining)),
                limit.now(ofOrder(order -> order.terms().limitPrice())))
            .checks(Ticket.Typed.class, ticket::check)
            .says("@change.confirm", "@order.done"),
        new Task(ACCOUNT, "cancel", "@cancel.title", "DELETE A/orders/{of}?receipt=true")
            .by(OWNERS)
            .barredBy(Bars.NO_CANCELLING)
            .says("@cancel.confirm", "@cancel.done"),
        new Task(ACCOUNT, "withdraw", "@withdraw.title", "POST A/withdrawals")
            .by(OWNERS)
            .barredBy(
                Bars.CLOSED
                    .or(Bars.FROZEN)
                    .or(Bars.when(Code.NO_IBAN, place -> place.theAccount().iban() == null)))
            .about(this::whereAndHowMuch)
            .asks(Field.of("amount", "@withdraw.amount", Kind.MONEY))
            .showsCash()
            .says("@withdraw.confirm", "@withdraw.done"),
        new Task(ACCOUNT, "details", "@details.title", "PATCH A/holder")
            .by(PARTICIPANT)
            .barredBy(Bars.CLOSED.or(Bars.FROZEN))
            .intro("@details.intro")
            .asks(
                Field.of("email", "@details.email", Kind.EMAIL)
                    .optional()
                    .hint("@details.emailHint")
                    .now(ofAccount(AccountView::email)),
                addressField("street", "@details.street", Address::street),
                addressField("postalCode", "@details.postalCode", Address::postalCode),
                addressField("city", "@details.city", Address::city),
                addressField("country", "@details.country", Address::country)
                    .hint("@details.countryHint"),
                Field.choice(
                        "language",
                        "@nav.language",
                        Stream.of(Language.values())
                            .flatMap(
                                language ->
                                    Stream.of(
                                        language.name(), Formats.in(language).say("nav.name")))
                            .toArray(String[]::new))
                    .now(ofAccount(AccountView::language)))
            .checks(HolderTasks::ownDetails)
            .says("@details.confirm", "@details.done"),
        new Task(ACCOUNT, "emails", "@emails.title", "PATCH A/holder")
            .by(OWNERS)
            .barredBy(Bars.CLOSED)
            .intro("@emails.intro")
            .asks(Stream.of(Topic.values()).map(HolderTasks::wanted).toArray(Field[]::new))
            .says("@details.confirm", "@details.done"));
  }

  private static Field wanted(Topic topic) {
    return Field.of("optionalEmails." + topic, "@topic." + topic, Kind.YES_NO)
        .among("true", "@emails.yes", "false", "@emails.no")
        .now(place -> place.fact(Place::theAccount).path("optionalEmails").get(topic.name()));
  }

  private static void ownDetails(Review review, Place place) {
    AccountTasks.keepOnlyChanges(review, place, "email", "@details.keepAddress");
    if (!review.body.path("email").asString("").isEmpty()) {
      review.warn(place.f().say("details.emailHint"));
    }
  }

  private void whereAndHowMuch(Review review, Place place) {
    review.row("@withdraw.free", place.f().euros(place.theAccount().position().freeCash()));
    review.row("@withdraw.to", place.f().iban(place.theAccount().iban()));
    if (payouts.isBlocked(place.theMarket().marketId(), place.theAccount().iban())) {
      review.warn(place.f().say("payment.ibanBlocked"));
    }
  }

  private static Place.Fact ofOrder(Function<OrderView, Object> fact) {
    return place -> Optional.ofNullable(place.theAccount().openOrder()).map(fact).orElse(null);
  }
}
