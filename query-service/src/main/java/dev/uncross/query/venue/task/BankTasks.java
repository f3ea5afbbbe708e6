package dev.uncross.query.venue.task;

import static dev.uncross.query.venue.task.Task.Scope.MARKET;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.query.custody.bank.CustodianQueries;
import dev.uncross.query.custody.bank.SuspenseQueries;
import dev.uncross.query.custody.payment.PayoutQueries;
import dev.uncross.shared.bank.Charges;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.money.Money;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** What the operator does with the custodian's account. */
@Component
@Order(3)
class BankTasks implements Tasks.Source {
  private static final String BANK = "The bank";
  private static final String SUSPENSE = "/markets/{market}/suspense";
  private static final String PAYMENTS = "/markets/{market}/payments";

  private static final int MAX_OFFERED = 50;

  private final Places places;
  private final CustodianQueries custodians;
  private final SuspenseQueries suspense;
  private final PayoutQueries payouts;
  private final LineSuggestions suggestions;

  BankTasks(
      Places places,
      CustodianQueries custodians,
      SuspenseQueries suspense,
      PayoutQueries payouts,
      LineSuggestions suggestions) {
    this.suggestions = suggestions;
    this.custodians = custodians;
    this.places = places;
    this.suspense = suspense;
    this.payouts = payouts;
  }

  private record Target(Resolution to, @Nullable String id) {}

  @Override
  public List<Task> tasks() {
    return Stream.concat(files().stream(), lines().stream()).toList();
  }

  private List<Task> files() {
    return List.of(
        new Task(MARKET, "statement", "Import a statement", "POST M/bank-statements")
            .under(BANK)
            .asks(Field.of("file", "A camt.053 file, or a zip of them", Kind.FILE))
            .shows("Balance", "{opening:money} to {closing:money}")
            .shows("New credits", "{newCredits:money}")
            .shows("New debits", "{newDebits:money}")
            .shows("Lines credited to accounts", "{credited:count}")
            .shows("Deposits confirmed", "{confirmed:count}")
            .shows("Payments made", "{paid:count}")
            .shows("Payments returned", "{returned:count}")
            .shows("Lines to suspense", "{suspended:count}")
            .shows("Unknown debits", "{unknownDebits:count}")
            .shows("Lines known already", "{duplicates:count}")
            .lists("Other accounts, not read", "skipped", "Ends in {accountEndsIn} {currency}")
            .says("Import", "The statement is imported.")
            .saysIfNone(
                "statements",
                "Nothing was imported: the file has no statement of this market's bank account.")
            .gives(
                "Lines that now wait in suspense",
                "{suspended:count} credits or recalls, and {unknownDebits:count} debits")
            .backTo("/markets/{market}/bank"),
        new Task(MARKET, "payout", "Make a payout file", "POST M/payout-files")
            .under(BANK)
            .shows("Payments", "{payments:count}")
            .shows("Total", "{total:money}")
            .shows("Held", "{held:count}")
            .shows("Left for another file", "{stillWaiting:count}")
            .shows("Note", "{warning}")
            .says(
                "Make the file",
                "File {number} is made. Download it on the next page, and give it to the bank once.")
            .saysIfNone("payments", "No file was made, since no payment may leave.")
            .backTo(PAYMENTS),
        new Task(MARKET, "report", "Import a payment report", "POST M/payment-reports")
            .under(BANK)
            .asks(Field.of("file", "A pain.002 file", Kind.FILE))
            .shows("Payments rejected", "{rejected:count}")
            .shows("Back to their accounts", "{total:money}")
            .shows("In doubt, and still filed", "{inDoubt:count}")
            .shows("Reported as made", "{settled:count}")
            .shows("Known already", "{duplicates:count}")
            .says("Import", "The report is imported.")
            .backTo(PAYMENTS),
        new Task(MARKET, "cancel-payment", "Cancel a payment", "POST M/payments/{of}/cancellation")
            .intro("If it is in a file, be sure that the bank did not make it and will not.")
            .about(this::payment)
            .asks(Field.reason())
            .says(
                "Cancel the payment",
                "The payment is cancelled, and its money is back where it came from.")
            .backTo(PAYMENTS),
        new Task(MARKET, "difference", "Book the difference", "POST M/reconciliation/difference")
            .intro("Only when the statement that explains it cannot be had. It goes to suspense.")
            .asks(Field.reason())
            .shows("Difference", "{amount:money}")
            .says("The difference is in suspense.")
            .backTo(SUSPENSE));
  }

  private List<Task> lines() {
    return List.of(
        new Task(MARKET, "assign", "Assign a line", "POST M/suspense/{of}/assignment")
            .about(this::line)
            .suggests("Find an account by name, id, IBAN or reference", suggestions::of)
            .asks(
                Field.choice(
                    "to",
                    "It belongs to",
                    "ACCOUNT",
                    "An account",
                    "DIVIDEND",
                    "A dividend",
                    "OFFERING",
                    "An offering",
                    "PAYMENT",
                    "A payment",
                    "FILE",
                    "A payout file",
                    "LINE",
                    "Another line",
                    "VENUE",
                    "The venue",
                    "TAX",
                    "Tax",
                    "DUPLICATE",
                    "Nothing: it is a duplicate"),
                Field.text("id", "Its id or number")
                    .optional()
                    .hint("Choosing one of the suggestions above fills this in."),
                Field.reason()
                    .optional()
                    .hint("Needed if the money did not come from the account's own IBAN."),
                Field.choice("confirms", "It is this deposit, booked by hand")
                    .among(this::awaitedDeposits)
                    .optional()
                    .hint("Only needed if the money came from another IBAN than the deposit says."),
                Field.of("setsIban", "If the account has no IBAN yet", Kind.YES_NO)
                    .among(
                        "",
                        "Leave it without",
                        "true",
                        "The payer is its holder: make this IBAN the account's")
                    .optional())
            .checks(Target.class, this::nameTheTarget)
            .says("Assign the line", "The line is assigned.")
            .backTo(SUSPENSE),
        new Task(MARKET, "return", "Return a line to its payer", "POST M/suspense/{of}/return")
            .about(this::line)
            .says(
                "Return it",
                "Its return is now a payment. Payments shows whether it is ready for the next payout file.")
            .backTo(SUSPENSE),
        new Task(
                MARKET,
                "opening-cash",
                "Take a line as the opening cash",
                "POST M/suspense/{of}/opening-cash")
            .intro(
                "This confirms the cash with which a register opened its accounts. It credits nothing again.")
            .about(this::line)
            .asks(
                Field.reason()
                    .optional()
                    .hint("Needed if the line is less than all the opening cash."))
            .shows("Accounts confirmed", "{deposits:count}")
            .shows("Together", "{confirmed:money}")
            .shows("Still awaited afterwards", "{stillAwaited:money}")
            .says("Confirm the cash", "The opening cash of {deposits:count} accounts is confirmed.")
            .backTo(SUSPENSE),
        new Task(MARKET, "split", "Split a line", "POST M/suspense/{of}/split")
            .about(this::line)
            .asks(
                Field.of("amounts", "Into", Kind.AMOUNTS)
                    .hint(
                        "With semicolons between them, as 30; 40. Those of a debit have a minus sign."),
                Field.reason().optional())
            .says("Split the line", "Its parts are in suspense.")
            .backTo(SUSPENSE),
        new Task(MARKET, "reopen", "Undo an assignment", "POST M/suspense/{of}/reopening")
            .about(this::line)
            .asks(Field.reason())
            .shows("It had gone to", "{from:words}")
            .says("Undo it", "The line is in suspense again.")
            .backTo(SUSPENSE));
  }

  private void line(Review review, Place place) {
    var line = suspense.line(place.theMarket().marketId(), requireNonNull(place.of()));
    review.row("Line of " + place.f().day(line.bookedOn()), place.f().euros(line.amount()));
    review.row(
        "Other party",
        requireNonNullElse(line.name(), "No name") + ", " + place.f().iban(line.iban()));
    review.row("Text", requireNonNullElse(line.text(), "None"));
  }

  /** Those that are as large as the line, or larger by what could be charges. */
  private Map<String, String> awaitedDeposits(Place place) {
    String marketId = place.theMarket().marketId();
    CustodyBook book = custodians.book(marketId);
    Money line = book.findLine(requireNonNull(place.of())).map(BankLine::amount).orElse(Money.ZERO);
    Map<String, String> labels = new LinkedHashMap<>(Map.of("", "No"));
    book.deposits()
        .filter(
            deposit ->
                deposit.isAwaited()
                    && (deposit.amount().equals(line)
                        || Charges.couldBe(deposit.amount().minus(line), deposit.amount())))
        .limit(MAX_OFFERED)
        .forEach(
            deposit ->
                labels.put(
                    deposit.depositId(),
                    place.f().euros(deposit.amount())
                        + " for "
                        + places.nameOf(marketId, deposit.accountId())
                        + ", "
                        + place.f().day(deposit.deposited().at())));
    return labels;
  }

  private void payment(Review review, Place place) {
    var payment = payouts.payment(place.theMarket().marketId(), requireNonNull(place.of()));
    review.row(
        "Payment", place.f().euros(payment.amount()) + ", " + place.f().words(payment.status()));
    review.row(
        "For",
        payment.accountId() == null
            ? requireNonNullElse(payment.payee(), "A payer without a name")
            : places.nameOf(place.theMarket().marketId(), payment.accountId()));
  }

  private void nameTheTarget(Review review, Place place, Target target) {
    if (!target.to().takesId()) {
      review.body.remove("id");
      review.hide("Its id or number");
      return;
    }
    suggestions
        .describe(place, target.to(), requireNonNullElse(target.id(), ""))
        .ifPresentOrElse(
            words -> {
              review.hide("Its id or number");
              review.row("Which", words);
            },
            () ->
                review.mistakes.put(
                    "id", "Choose a suggestion, or give the id of one that this market has."));
  }
}
