package dev.uncross.query.venue.task;

import static dev.uncross.plumbing.access.Role.OPERATOR;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.view.RuleChangeView;
import dev.uncross.query.account.balance.TotalQueries;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** What a member does in a market, and what the operator does to one. */
@Component
@Order(3)
class MemberTasks implements Tasks.Source {
  private static final String DAILY = "Accounts and orders";
  private static final String ORDER_ROW =
      "Row {row}: {accountId}, {side:words} {quantity:count} at {limitPrice:money}.";
  private static final String CONTROLS = "Controls";

  private final Places places;

  private final TotalQueries totals;
  private final Bars bars;

  MemberTasks(Places places, TotalQueries totals, Bars bars) {
    this.bars = bars;
    this.totals = totals;
    this.places = places;
  }

  @Override
  public List<Task> tasks() {
    return List.of(
        new Task(Task.Scope.MEMBER, "open", "Open an account", "POST M/accounts")
            .by(OPERATOR, Role.MEMBER)
            .under(DAILY)
            .when(MemberTasks::isMember)
            .asks(
                Field.text("accountId", "Account id")
                    .hint("Letters, digits, dots, hyphens or underscores."))
            .asks(Stream.of(AccountTasks.holderFields()).map(Field::blank).toArray(Field[]::new))
            .asks(
                Field.of("iban", "IBAN", Kind.IBAN)
                    .optional()
                    .hint("Otherwise the first deposit fixes it."))
            .checks(
                (review, place) -> {
                  AccountTasks.requireWholeAddress(review, place);
                  review.body.put("memberId", requireNonNull(place.member()).memberId());
                })
            .says("Open the account", "The account is open.")
            .gives("Payment reference", "{paymentReference}")
            .backTo("/markets/{market}/accounts/{accountId}"),
        new Task(Task.Scope.MEMBER, "orders", "Place orders from a file", "POST M/order-imports")
            .by(OPERATOR, Role.MEMBER)
            .under(DAILY)
            .barredBy(bars.member().or(Bars.SUSPENDED).or(Bars.BOOK_CLOSED))
            .asks(
                Field.of("file", "CSV or a workbook", Kind.FILE)
                    .hint("With the columns account, side, quantity and limitPrice."))
            .shows("Accepted", "{accepted:count}")
            .shows("Refused", "{refused:count}")
            .readsTable(
                "account",
                "Account",
                "side",
                "Side",
                "quantity",
                "Quantity",
                "limitPrice",
                "Limit",
                "orderId",
                "Order id",
                "clientIdentificationCode",
                "Client's code (RTS 24, 3)",
                "investmentDecisionWithinFirm",
                "Who decided (RTS 24, 4)",
                "executionWithinFirm",
                "Who placed it (RTS 24, 5)",
                "nonExecutingBroker",
                "Non-executing broker (RTS 24, 6)")
            .lists("Refused rows", "results?detail", ORDER_ROW + " {detail}")
            .lists("Orders", "results!detail", ORDER_ROW)
            .savesRefused(
                "results",
                "accountId",
                "account",
                "side",
                "side",
                "quantity",
                "quantity",
                "limitPrice",
                "limitPrice",
                "detail",
                "why")
            .says("Place the orders", "Orders placed: {accepted:count}.")
            .saysIfNone("accepted", "No order was placed.")
            .gives("Refused", "{refused:count}"),
        new Task(
                Task.Scope.MEMBER,
                "cancel-all",
                "Cancel all orders",
                "POST M/members/{member}/order-cancellation")
            .by(OPERATOR, Role.MEMBER)
            .under(DAILY)
            .when(MemberTasks::isMember)
            .barredBy(Bars.NO_CANCELLING)
            .intro("Those of all this member's participants, in this market.")
            .shows("Orders", "{cancelled:count}")
            .says("Orders cancelled: {cancelled:count}.")
            .saysIfNone("cancelled", "There was no order to cancel."),
        new Task(
                Task.Scope.MEMBER,
                "contact",
                "Say where messages go",
                "PUT /api/members/{member}/contact")
            .by(OPERATOR, Role.MEMBER)
            .under(DAILY)
            .when(MemberTasks::isMember)
            .intro(
                "The member is told of rule changes and suspensions: by e-mail, or else of rule changes by letter.")
            .asks(
                Stream.of(AccountTasks.holderFields())
                    .filter(field -> !field.name().equals("name"))
                    .map(
                        field ->
                            field.now(
                                place ->
                                    place
                                        .fact(Place::member)
                                        .at("/" + field.name().replace('.', '/'))))
                    .toArray(Field[]::new))
            .checks(AccountTasks::requireWholeAddress)
            .says("Save", "The member's contact details are saved."),
        new Task(
                Task.Scope.MEMBER,
                "object",
                "Object to a rule change",
                "POST /api/members/{member}/objection")
            .by(OPERATOR, Role.MEMBER)
            .intro(
                "Objecting ends the membership at once and for good, in every market, and cancels all its participants' orders.")
            .about(
                (review, place) -> {
                  ruleChange(review, place);
                  affected(review, place);
                })
            .checks((review, place) -> review.body.put("ruleChangeId", place.of()))
            .says("Object, and end the membership", "The membership has ended."),
        new Task(
                Task.Scope.MEMBER,
                "suspend",
                "Suspend the member",
                "POST /api/members/{member}/suspension")
            .under(CONTROLS)
            .when(place -> requireNonNull(place.member()).status().equals("ACTIVE"))
            .intro(
                "Its participants' orders are cancelled in every market, and they can place none.")
            .about(this::affected)
            .asks(Field.reason())
            .says("The member is suspended."),
        new Task(
                Task.Scope.MEMBER,
                "reinstate",
                "End the suspension",
                "DELETE /api/members/{member}/suspension")
            .under(CONTROLS)
            .when(place -> requireNonNull(place.member()).status().equals("SUSPENDED"))
            .says("The suspension has ended. The orders that it cancelled have not come back."),
        new Task(
                Task.Scope.MEMBER,
                "terminate",
                "End the membership",
                "POST /api/members/{member}/termination")
            .under(CONTROLS)
            .when(MemberTasks::isMember)
            .intro(
                "This is for good, and in every market. Its participants' orders are cancelled. They can still withdraw, and can trade again once you move their accounts to another member.")
            .about(this::affected)
            .asks(Field.reason())
            .says("The membership has ended. Now move its accounts, in each market."),
        new Task(
                Task.Scope.MEMBER,
                "move-all",
                "Move all its accounts",
                "POST M/members/{member}/account-move")
            .under(CONTROLS)
            .asks(
                Field.choice("memberId", "To member").among(place -> places.activeMembers()),
                Field.reason())
            .shows("Accounts", "{accounts:count}")
            .says("Move the accounts", "Accounts moved: {accounts:count}.")
            .saysIfNone("accounts", "There was no account to move."));
  }

  private void affected(Review review, Place place) {
    var total =
        totals.consolidatedAccount(
            place.theMarket().marketId(), requireNonNull(place.member()).memberId());
    review.row("Accounts in this market", place.f().count(total.accounts()));
    review.row("Their open orders", place.f().count(total.openOrders()));
  }

  static void ruleChange(Review review, Place place) {
    place
        .theMarket()
        .pending()
        .ruleChange(requireNonNullElse(place.of(), ""))
        .ifPresent(
            change -> {
              review.row(
                  "The change",
                  place.f().settings(RuleChangeView.of(change, /* inEffect= */ false).rules()));
              review.row("Announced for", place.f().day(change.effectiveAt()));
            });
  }

  private static boolean isMember(Place place) {
    return requireNonNull(place.member()).terminatedAt() == null;
  }
}
