package dev.uncross.query.venue.task;

import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.query.venue.task.Task.Scope.ACCOUNT;

import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.plumbing.view.Balances;
import dev.uncross.query.account.balance.AccountQueries;
import dev.uncross.query.account.balance.AccountView;
import dev.uncross.shared.money.Money;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What staff do to one account. */
@Component
@Order(2)
class AccountTasks implements Tasks.Source {
  static final String HOLDER = "The holder";
  private static final String MONEY = "Money and certificates";
  private static final String CONTROLS = "Controls";

  private final Places places;
  private final AccountQueries accounts;

  AccountTasks(Places places, AccountQueries accounts) {
    this.places = places;
    this.accounts = accounts;
  }

  private record Move(String memberId) {}

  private record Gift(String to, @Nullable Long quantity, @Nullable Money cash) {}

  /** A holder's name, addresses and language. */
  static Field[] holderFields() {
    return new Field[] {
      Field.text("name", "Name").now(ofAccount(AccountView::name)),
      addressField("street", "Street and number", Address::street),
      addressField("postalCode", "Postal code", Address::postalCode),
      addressField("city", "City", Address::city),
      addressField("country", "Country", Address::country).hint("Two letters, such as NL."),
      Field.choice(
              "language",
              "Language",
              "en",
              "English",
              "nl",
              "Dutch",
              "fr",
              "French",
              "es",
              "Spanish",
              "ca",
              "Catalan")
          .now(ofAccount(AccountView::language)),
      Field.of("email", "E-mail address", Kind.EMAIL)
          .optional()
          .hint("It counts at once, so check it first.")
          .now(ofAccount(AccountView::email))
    };
  }

  static Field addressField(String name, String label, Function<Address, String> part) {
    return Field.text("address." + name, label)
        .optional()
        .now(
            ofAccount(account -> account.address() == null ? null : part.apply(account.address())));
  }

  static Place.Fact ofAccount(Function<AccountView, @Nullable Object> fact) {
    return place -> fact.apply(place.theAccount());
  }

  @Override
  public List<Task> tasks() {
    return Stream.of(holder(), money(), controls()).flatMap(List::stream).toList();
  }

  private static List<Task> holder() {
    return List.of(
        new Task(ACCOUNT, "invite", "Make an invitation code", "POST A/invitations")
            .by(OPERATOR, MEMBER)
            .under(HOLDER)
            .barredBy(Bars.ERASED)
            .intro(
                "Whoever signs in and enters the code can use this account, in place of any person who is linked to it now. It works once, for 60 days.")
            .says("Make the code", "Give the holder this code. It is shown only now.")
            .gives("Code", "{code}"),
        new Task(ACCOUNT, "unlink", "End the holder's access", "DELETE A/link")
            .by(OPERATOR, MEMBER)
            .under(HOLDER)
            .barredBy(Bars.ERASED)
            .intro(
                "This ends its link, and voids an unused invitation. A token that names the account is the issuer's to end.")
            .says("Nobody is linked to this account now."),
        new Task(ACCOUNT, "holder", "Change name or address", "PATCH A/holder")
            .by(OPERATOR, MEMBER)
            .under(HOLDER)
            .when(AccountTasks::isOpen)
            .asks(holderFields())
            .checks(AccountTasks::keepOnlyChanges)
            .says("Save", "The holder's details are changed."),
        new Task(ACCOUNT, "no-address", "Remove the address", "PUT A/holder")
            .by(OPERATOR, MEMBER)
            .under(HOLDER)
            .when(place -> isOpen(place) && place.theAccount().address() != null)
            .intro(
                "For a holder who has moved away and left no address. Issued invoices keep the old one.")
            .checks(
                (review, place) ->
                    review
                        .body
                        .put("name", place.theAccount().name())
                        .putPOJO("language", place.theAccount().language()))
            .says("The address is removed."),
        new Task(ACCOUNT, "iban", "Change the IBAN", "PUT A/iban")
            .under(HOLDER)
            .when(AccountTasks::isOpen)
            .intro(
                "Waiting payments to any other IBAN are cancelled, and a block on this one is lifted.")
            .asks(
                Field.of("iban", "IBAN", Kind.IBAN).now(ofAccount(AccountView::iban)),
                Field.reason())
            .says("The IBAN is set."),
        new Task(ACCOUNT, "close", "Close the account", "POST A/closure")
            .by(OPERATOR, MEMBER)
            .under(HOLDER)
            .when(AccountTasks::isOpen)
            .barredBy(
                Bars.FROZEN.unless(place -> place.caller().role() == OPERATOR).or(Bars.NOT_EMPTY))
            .says("The account is closed."),
        new Task(ACCOUNT, "erase", "Erase the personal data", "POST A/erasure")
            .under(HOLDER)
            .when(place -> !isOpen(place) && place.theAccount().name() != null)
            .intro("This cannot be undone.")
            .says("The personal data is erased."));
  }

  private List<Task> money() {
    return List.of(
        new Task(ACCOUNT, "deposit", "Book a deposit by hand", "POST A/deposits")
            .under(MONEY)
            .when(AccountTasks::isOpen)
            .intro("For money that is not on a statement yet. Its line will confirm it.")
            .asks(
                Field.of("amount", "Amount", Kind.MONEY),
                Field.of("iban", "From IBAN", Kind.IBAN).now(ofAccount(AccountView::iban)))
            .showsCash()
            .says(
                "Book the deposit",
                "The deposit is booked. It cannot be paid out until a statement shows it."),
        new Task(ACCOUNT, "transfer", "Transfer certificates or cash", "POST M/transfers")
            .under(MONEY)
            .when(AccountTasks::isOpen)
            .suggests(
                "Find the receiver by name, id or IBAN",
                (place, q) ->
                    places
                        .search(place, q)
                        .map(
                            account ->
                                new Task.Suggestion(
                                    Places.nameOf(account), Map.of("to", account.accountId())))
                        .toList())
            .asks(
                Field.of("to", "To account", Kind.ACCOUNT),
                Field.of("quantity", "Certificates", Kind.WHOLE).optional(),
                Field.of("cash", "Cash", Kind.MONEY)
                    .optional()
                    .hint("Only free cash that the bank has shown."),
                Field.choice(
                    "ground",
                    "Ground",
                    "GIFT",
                    "Gift",
                    "DIVORCE",
                    "Divorce",
                    "INHERITANCE",
                    "Inheritance",
                    "OTHER",
                    "Other"),
                Field.of("waiveFee", "The fee", Kind.YES_NO)
                    .among("", "The giver pays it", "true", "Waive it")
                    .optional(),
                Field.reason()
                    .optional()
                    .hint("Needed to waive the fee. It stands on the giver's statement."))
            .checks(Gift.class, this::holdingsAfter)
            .shows("Fee for the giver", "{fee:money}")
            .says("Transfer", "The transfer is booked.")
            .gives("Invoice", "{invoiceNumber}"),
        new Task(ACCOUNT, "correct-cash", "Correct the cash", "POST A/cash-corrections")
            .under(MONEY)
            .intro("A refund or a write-off, against the venue's own money.")
            .asks(
                Field.of("amount", "Amount", Kind.MONEY)
                    .ofAnySign()
                    .hint("With a minus sign to take it from the account."),
                Field.reason())
            .showsCash()
            .showsOwed()
            .says("The cash is corrected."),
        new Task(ACCOUNT, "correct-holding", "Correct the holding", "POST A/holding-corrections")
            .under(MONEY)
            .asks(
                Field.of("certificates", "Certificates to add", Kind.WHOLE)
                    .ofAnySign()
                    .hint("With a minus sign to strike them off."),
                Field.of("since", "It should have been so since", Kind.MOMENT)
                    .optional()
                    .hint("For dividends. Without it, the correction counts from now."),
                Field.reason())
            .shows(
                "Holding",
                "{certificates:count}",
                ofAccount(account -> account.position().certificates()))
            .says("The holding is corrected."),
        new Task(ACCOUNT, "reverse-deposit", "Reverse a deposit", "POST A/deposits/{of}/reversal")
            .intro("Its bank line, if it has one, goes to suspense.")
            .asks(Field.reason())
            .showsCash()
            .showsOwed()
            .says("Reverse the deposit", "The deposit is reversed."),
        new Task(
                ACCOUNT, "reverse-transfer", "Reverse a transfer", "POST M/transfers/{of}/reversal")
            .asks(Field.reason())
            .says("Reverse the transfer", "The transfer is reversed.")
            .gives("Credit note", "{creditNoteNumber}"));
  }

  private List<Task> controls() {
    return List.of(
        new Task(ACCOUNT, "freeze", "Freeze the account", "POST A/freeze")
            .under(CONTROLS)
            .when(place -> isOpen(place) && place.theAccount().frozenAt() == null)
            .intro("It loses its order, and nothing leaves it but by your transfer.")
            .asks(Field.reason())
            .says("The account is frozen. Its holder is told so, but not why."),
        new Task(ACCOUNT, "unfreeze", "End the freeze", "DELETE A/freeze")
            .under(CONTROLS)
            .when(place -> place.theAccount().frozenAt() != null)
            .says("The account is no longer frozen."),
        new Task(
                ACCOUNT,
                "venue-cancel",
                "Cancel the order as the venue",
                "POST A/orders/{of}/cancellation")
            .asks(
                Field.choice(
                    "ground",
                    "Ground",
                    "LAW",
                    "The law",
                    "MARKET_RULES",
                    "The market's rules",
                    "EXCEPTIONAL",
                    "Exceptional circumstances"),
                Field.text("note", "Note").optional())
            .says("The order is cancelled."),
        new Task(ACCOUNT, "move", "Move to another member", "PUT A/member")
            .intro(
                "An unused invitation that its present member made ends with the move. A holder who is linked keeps access.")
            .under(CONTROLS)
            .when(AccountTasks::isOpen)
            .asks(
                Field.choice("memberId", "Member")
                    .among(place -> places.activeMembers())
                    .now(ofAccount(AccountView::memberId)),
                Field.reason())
            .checks(
                Move.class,
                (review, place, move) -> {
                  if (move.memberId().equals(place.theAccount().memberId())) {
                    review.mistakes.put("memberId", "It is with this member already.");
                  }
                })
            .says("Move the account", "The account is moved."));
  }

  private void holdingsAfter(Review review, Place place, Gift gift) {
    review.body.put("from", place.theAccount().accountId());
    Formats f = place.f();
    Balances giver = place.theAccount().position();
    Balances receiver = accounts.current(place.theMarket().marketId(), gift.to()).position();
    if (gift.quantity() != null) {
      review.row(
          "The giver then holds",
          f.count(giver.certificates() - gift.quantity()),
          f.count(giver.certificates()));
      review.row(
          "The receiver then holds",
          f.count(receiver.certificates() + gift.quantity()),
          f.count(receiver.certificates()));
    } else if (gift.cash() == null) {
      review.mistakes.put("quantity", "Give certificates, cash or both.");
    }
    if (gift.cash() != null) {
      review.row(
          "The giver's cash then, before the fee",
          f.euros(giver.cash().minus(gift.cash())),
          f.euros(giver.cash()));
    }
  }

  /** So that a form which lay open does not undo what somebody else has changed meanwhile. */
  private static void keepOnlyChanges(Review review, Place place) {
    keepOnlyChanges(
        review,
        place,
        "name",
        "To leave the holder without an address, use \"Remove the address\".");
  }

  /** An emptied e-mail address is removed, which a postal address cannot be. */
  static void keepOnlyChanges(
      Review review, Place place, String firstField, String ifAddressIsEmptied) {
    requireWholeAddress(review, place);
    if (!review.body.has("address") && place.theAccount().address() != null) {
      review.mistakes.put("address.street", place.text(ifAddressIsEmptied));
    }
    if (!review.body.has("email") && place.theAccount().email() != null) {
      review.body.put("email", "");
    }
    JsonNode now = place.fact(Place::theAccount);
    Stream.of("name", "address", "language", "email")
        .filter(name -> review.body.path(name).equals(now.path(name)))
        .forEach(review.body::remove);
    if (review.body.isEmpty() && review.mistakes.isEmpty()) {
      review.mistakes.put(firstField, place.f().say("details.unchanged"));
    }
  }

  static void requireWholeAddress(Review review, Place place) {
    JsonNode address = review.body.path("address");
    if (address instanceof ObjectNode parts && parts.has("country")) {
      parts.put("country", parts.required("country").asString().toUpperCase(Locale.ROOT));
      if (!Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA2)
          .contains(parts.required("country").asString())) {
        review.mistakes.put("address.country", place.f().say("details.countryHint"));
      }
    }
    Stream.of("street", "postalCode", "city", "country")
        .filter(part -> !address.isMissingNode() && !address.has(part))
        .forEach(
            part -> review.mistakes.put("address." + part, place.f().say("details.partMissing")));
  }

  private static boolean isOpen(Place place) {
    return place.theAccount().closedAt() == null;
  }
}
