package dev.uncross.command.trading.order;

import dev.uncross.command.account.state.NewOrder;
import dev.uncross.command.machinery.file.Column;
import dev.uncross.command.machinery.file.Reading;
import dev.uncross.command.machinery.file.Table;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.OrderParties;
import dev.uncross.plumbing.problem.ReadColumn;
import dev.uncross.plumbing.text.TypedNumber;
import dev.uncross.shared.auction.Side;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Orders as a spreadsheet holds them. */
public final class OrderFile extends Table {
  /** The answer lists each. */
  private static final int MAX_ROWS = 20_000;

  private static final List<Column> COLUMNS =
      List.of(
          Column.ACCOUNT,
          Column.required("side", "kant sens sentido sentit"),
          Column.required(
              "quantity", "aantal certificates certificaten quantite cantidad quantitat"),
          Column.required("limitPrice", "limit price limiet prijs koers limite prix precio preu"),
          Column.optional("orderId", "order"),
          Column.optional("clientIdentificationCode", "clientidentificationcode3"),
          Column.optional("investmentDecisionWithinFirm", "investmentdecisionwithinfirm4"),
          Column.optional("executionWithinFirm", "executionwithinfirm5"),
          Column.optional("nonExecutingBroker", "nonexecutingbroker6"));
  private static final Pattern BUYS = Pattern.compile("(?i)buy|bid|ko(op|pen)|achat|compra");
  private static final Pattern SELLS =
      Pattern.compile("(?i)sell|offer|verko(op|pen)|vente|venta|venda");

  private final List<OrderRow> rows = new ArrayList<>();

  private OrderFile(Reading reading) {
    super("orders", COLUMNS, reading, MAX_ROWS);
  }

  /** {@code row} counts as a spreadsheet does. */
  public record OrderRow(long row, String accountId, NewOrder order) {}

  /** A file's orders, and how its columns were read. */
  public record Content(
      List<OrderRow> rows, List<String> ignoredColumns, @Nullable List<ReadColumn> columns) {}

  /**
   * Refuses the whole file, with an error for each row that cannot be read, unless all of them can.
   */
  public static Content read(Path path, Reading reading) throws IOException {
    var file = Table.fill(path, () -> new OrderFile(reading));
    return new Content(file.rows, file.ignoredColumns(), file.columnsRead());
  }

  @Override
  protected void readRow(Line line) {
    Optional<String> accountId =
        line.read("account", cell -> line.unique(Ids.check("account", cell)));
    Optional<Side> side = line.read("side", OrderFile::sideOf);
    Optional<Long> quantity =
        line.count(
            "quantity",
            cell -> {
              long number = TypedNumber.whole("quantity", cell);
              Check.quantity("quantity", number);
              return number;
            });
    Optional<BigDecimal> limit =
        line.decimal(
            "limitPrice",
            cell -> {
              BigDecimal number = TypedNumber.decimal("limitPrice", cell);
              Check.positive("limitPrice", number, Check.MAX_PRICE);
              return number;
            });
    Optional<String> orderId =
        line.read("orderId", cell -> cell.isEmpty() ? null : Ids.check("orderId", cell));
    var parties =
        new OrderParties(
            code(line, "clientIdentificationCode"),
            code(line, "investmentDecisionWithinFirm"),
            code(line, "executionWithinFirm"),
            line.read("nonExecutingBroker", OrderFile::leiOf).orElse(null));
    if (isFaultless()) {
      rows.add(
          new OrderRow(
              line.row(),
              accountId.orElseThrow(),
              new NewOrder(
                  orderId.orElse(null),
                  side.orElseThrow(),
                  quantity.orElseThrow(),
                  limit.orElseThrow(),
                  parties.equals(OrderParties.NONE) ? null : parties)));
    }
  }

  private static @Nullable String code(Line line, String column) {
    return line.read(column, cell -> cell.isEmpty() ? null : OrderParties.code(column, cell))
        .orElse(null);
  }

  private static @Nullable String leiOf(String cell) {
    if (cell.isEmpty()) {
      return null;
    }
    Identifiers.lei("nonExecutingBroker", cell);
    return cell;
  }

  private static Side sideOf(String cell) {
    if (BUYS.matcher(cell).matches()) {
      return Side.BUY;
    }
    Check.that(
        SELLS.matcher(cell).matches(), "side must be BUY or SELL, not " + Excerpt.of(cell) + ".");
    return Side.SELL;
  }
}
