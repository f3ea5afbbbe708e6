package dev.uncross.query.venue.todo;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.query.custody.bank.CustodianQueries;
import dev.uncross.query.custody.ledger.Reconciliation;
import dev.uncross.query.custody.ledger.ReconciliationQueries;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.bank.Holds;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.market.MarketState;
import java.util.List;
import org.springframework.stereotype.Component;

/**
 * Works out what waits for a person. Nothing is stored: an item is there for as long as its cause
 * is.
 */
@Component
public class ToDoQueries {
  private final MarketQueries markets;
  private final CustodianQueries custodians;
  private final ReconciliationQueries reconciliations;
  private final List<ToDoSource> sources;

  ToDoQueries(
      MarketQueries markets,
      CustodianQueries custodians,
      ReconciliationQueries reconciliations,
      List<ToDoSource> sources) {
    this.markets = markets;
    this.custodians = custodians;
    this.reconciliations = reconciliations;
    this.sources = sources;
  }

  /** The list, and the reconciliation that it rests on. */
  public record Overview(ToDo toDo, Reconciliation reconciliation) {}

  public ToDo toDo(String marketId) {
    return overview(marketId).toDo();
  }

  public Overview overview(String marketId) {
    var list = new ToDo.Builder();
    Reconciliation reconciliation =
        custodians.atOneMoment(
            books -> {
              MarketState market = markets.state(marketId);
              CustodyBook book = books.of(marketId);
              Holds holds = custodians.holds(books, market);

              sources.forEach(source -> source.addTo(list, market, book, holds));
              return reconciliations.reconcile(market, books, holds);
            });
    addReconciliation(list, reconciliation);

    return new Overview(list.build(), reconciliation);
  }

  private static void addReconciliation(ToDo.Builder list, Reconciliation books) {
    if (books.status() != Reconciliation.Status.NO_STATEMENT) {
      list.amount(ToDoKind.SHORTFALL, books.shortfall());
      list.amount(ToDoKind.DIFFERENCE, books.difference());
    }
    list.amount(ToDoKind.MONEY_MISSING, books.moneyMissing());
    list.flag(ToDoKind.CUSTODIAN_IBAN_IN_USE, books.ibanInUseBy() != null);
    list.flag(
        ToDoKind.REGISTER_DIFFERENCE, requireNonNullElse(books.certificatesDifference(), 0L) != 0);
    list.each(
        ToDoKind.STATEMENT_MISSING,
        books.missingStatements().stream().map(Reconciliation.MissingStatement::before));
    list.flag(ToDoKind.STATEMENT_OVERDUE, books.statementOverdue());
    list.flag(ToDoKind.NO_HOLDERS, books.certificatesHeld() == 0);
  }
}
