package dev.uncross.query.venue.pages;

import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.venue.todo.ToDo;
import dev.uncross.query.venue.todo.ToDoItem;
import java.util.List;
import java.util.function.BiFunction;

/** An item of the to-do list in words, and the page on which it is dealt with. */
public record ToDoLink(String text, String href, boolean grave) {

  static List<ToDoLink> of(String marketId, ToDo toDo, Formats f) {
    return toDo.items().stream().map(item -> of("/markets/" + marketId, item, f)).toList();
  }

  private static ToDoLink of(String market, ToDoItem item, Formats f) {
    String count = f.count(item.count());
    String amount = item.amount() == null ? "" : f.euros(item.amount());
    String ids =
        String.join(", ", item.ids())
            + (item.count() > item.ids().size()
                ? " and " + f.count(item.count() - item.ids().size()) + " more"
                : "");
    String firstAccount = "/accounts/" + item.ids().stream().findFirst().orElse("");
    BiFunction<String, String, ToDoLink> link =
        (page, text) -> new ToDoLink(text, market + page, item.kind().isGrave());
    return switch (item.kind()) {
      case SHORTFALL -> link.apply("/bank", "The bank holds " + amount + " less than is owed");
      case DIFFERENCE -> link.apply("/bank", "The bank and the books differ by " + amount);
      case MONEY_MISSING ->
          link.apply("/bank", "All payments are held: " + amount + " is missing at the bank");
      case CUSTODIAN_IBAN_IN_USE ->
          link.apply("/tasks/custodian", "The custodian's account belongs to another market");
      case REGISTER_DIFFERENCE ->
          link.apply("/bank", "The register does not hold the number issued");
      case PAYMENT_IN_DOUBT ->
          link.apply("/payments?status=FILED", "Payments in doubt: " + count + ", for " + amount);
      case PAYMENT_CONTESTED ->
          link.apply(
              "/payments?status=CANCELLED",
              "Cancelled or rejected payments that the bank may make all the same: "
                  + count
                  + ", for "
                  + amount);
      case PAYMENT_OVERDUE ->
          link.apply(
              "/payments?status=FILED",
              "Filed payments that no statement shows: " + count + ", for " + amount);
      case FILE_PARTLY_CANCELLED ->
          link.apply(
              "/payments?status=FILED",
              "Do not send payout file "
                  + ids
                  + ". Unless the bank has it already, cancel its other payments too");
      case PAYEE_NAME_DIFFERS ->
          link.apply(
              "/payments?status=FILED",
              "Payments to an IBAN that the bank knows under another name: " + count);
      case DEPOSIT_OVERDUE ->
          link.apply("/deposits?status=OVERDUE", "Deposits of " + amount + " are overdue");
      case DEBIT_IN_SUSPENSE ->
          link.apply("/suspense", amount + " has left the bank, and nobody has said what for");
      case STATEMENT_MISSING -> link.apply("/bank", "A statement is missing before " + ids);
      case MARKET_SUSPENDED -> link.apply("/tasks/resume", "The market is suspended");
      case PROPOSAL -> new ToDoLink("Proposals to approve: " + count, "/approvals", false);
      case SUSPENSE -> link.apply("/suspense", "Lines in suspense: " + count);
      case FILE_NOT_DOWNLOADED ->
          link.apply(
              "/payments?status=FILED", "No download of payout file " + ids + " is recorded");
      case PAYMENTS_HELD -> link.apply("/payments", "Payments held: " + count);
      case PAYMENTS_READY -> link.apply("/tasks/payout", "Payments ready for a file: " + count);
      case PAYMENT_REJECTED ->
          link.apply(
              "/payments?status=REJECTED", "Payments that the bank rejected or returned: " + count);
      case IBAN_BLOCKED -> link.apply(firstAccount, "Accounts that need a new IBAN: " + ids);
      case DEBT -> link.apply(firstAccount, "Debts of " + amount + ": " + ids);
      case EMAILS_OVERDUE ->
          link.apply(
              "/messages", "E-mails that the mail server has not taken for over an hour: " + count);
      case LETTERS_WAITING -> link.apply("/tasks/letters", "Letters to print: " + count);
      case EMAIL_REFUSED -> link.apply("/messages", "E-mail addresses that do not work: " + ids);
      case NO_ADDRESS ->
          link.apply("/messages", "Notices cannot be sent, for want of any address: " + ids);
      case DIVIDEND_UNFUNDED ->
          link.apply("/dividends", "The issuer has yet to pay " + amount + " for dividend " + ids);
      case ISSUER_DEBT ->
          link.apply("/issuer", "The issuer owes " + amount + " for offering " + ids);
      case ISSUER_UNPAID ->
          link.apply(
              "/issuer",
              "The issuer is owed " + amount + " of offering " + ids + ", which is in no payment");
      case OFFERING_UNFUNDED ->
          link.apply("/issuer", "The issuer has yet to pay " + amount + " for buy-back " + ids);
      case ACCOUNT_REQUESTS -> link.apply("/newcomers", "Requests for an account: " + count);
      case RULE_CHANGE_PENDING ->
          link.apply("", "Rule changes that have yet to take effect: " + count);
      case MEMBER_TERMINATED ->
          link.apply(
              firstAccount, "Accounts to move or close, since their member has left: " + ids);
      case STATEMENT_OVERDUE ->
          link.apply("/tasks/statement", "The last working day has no statement yet");
      case NO_HOLDERS ->
          link.apply("/tasks/register", "Nobody holds certificates yet: import the register");
    };
  }
}
