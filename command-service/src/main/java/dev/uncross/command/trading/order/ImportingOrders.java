package dev.uncross.command.trading.order;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.ReadColumn;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Price;
import java.math.BigDecimal;
import java.util.List;
import org.springframework.stereotype.Component;

/**
 * Places a file's orders in one commit. Each is accepted or refused on its own. It needs approval:
 * orders on two accounts would move money from one to the other.
 */
@Component
public class ImportingOrders
    implements UseCase.Approved<ImportingOrders.Request, ImportingOrders.OrderImport> {
  private final Markets markets;
  private final OrderDesk desk;
  private final SentFiles sentFiles;

  ImportingOrders(Markets markets, OrderDesk desk, SentFiles sentFiles) {
    this.sentFiles = sentFiles;
    this.markets = markets;
    this.desk = desk;
  }

  public record Request(String marketId, OrderFile.Content file) implements Personal {
    @Override
    public boolean namesAnybody() {
      return file.rows().stream().anyMatch(row -> row.order().parties() != null);
    }
  }

  public record OrderImport(
      boolean dryRun,
      long accepted,
      long refused,
      List<String> ignoredColumns,
      List<ReadColumn> columns,
      List<ImportedOrder> results) {}

  /** A row as it was read, and what became of it. */
  public record ImportedOrder(
      long row,
      String accountId,
      Side side,
      long quantity,
      BigDecimal limitPrice,
      @JsonUnwrapped BatchResult result) {}

  @Override
  public OrderImport decide(Transaction transaction, Caller caller, Request request) {
    MarketState market = markets.current(transaction, request.marketId());
    String marketId = market.marketId();
    List<OrderFile.OrderRow> rows = request.file().rows();
    sentFiles.note(transaction, caller, marketId, rows);
    transaction.load(rows.stream().map(row -> Streams.account(marketId, row.accountId())).toList());
    List<ImportedOrder> results =
        rows.stream()
            .map(
                row ->
                    new ImportedOrder(
                        row.row(),
                        row.accountId(),
                        row.order().side(),
                        row.order().quantity(),
                        requireNonNull(row.order().limitPrice()),
                        desk.attempt(transaction, caller, marketId, row.accountId(), row.order())))
            .toList();
    List<ImportedOrder> accepted =
        results.stream().filter(each -> each.result().code() == null).toList();
    market.references().centre().ifPresent(price -> warnOfFarLimits(transaction, accepted, price));
    return new OrderImport(
        transaction.isDryRun(),
        accepted.size(),
        results.size() - accepted.size(),
        request.file().ignoredColumns(),
        requireNonNullElse(request.file().columns(), List.of()),
        results);
  }

  private static void warnOfFarLimits(
      Transaction transaction, List<ImportedOrder> orders, Price price) {
    for (ImportedOrder order : orders) {
      Price limit = Price.of(order.limitPrice());
      if (limit.isFarFrom(price)) {
        Warnings.add(
            transaction,
            "Row %s: the limit %s of account %s is far from the price, %s."
                .formatted(order.row(), limit, order.accountId(), price));
      }
    }
  }
}
