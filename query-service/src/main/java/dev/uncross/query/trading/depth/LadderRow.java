package dev.uncross.query.trading.depth;

import dev.uncross.shared.auction.Ladder;
import dev.uncross.shared.auction.Level;
import dev.uncross.shared.money.Price;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** A market's levels as one row, so that they and whatever is read with them are of one moment. */
final class LadderRow {
  private LadderRow() {}

  /** Takes the market's id. The schema is empty or ends in a dot. */
  static String select(String schema) {
    return """
        select coalesce(array_agg(case side when 'BUY' then cents else -cents end), '{}') as cents,
               coalesce(array_agg(quantity), '{}') as quantities,
               coalesce(array_agg(orders), '{}') as orders
        from %sdepth_level where market_id = ?"""
        .formatted(schema);
  }

  static Ladder ladderOf(ResultSet row) throws SQLException {
    Long[] cents = (Long[]) row.getArray("cents").getArray();
    Long[] quantities = (Long[]) row.getArray("quantities").getArray();
    Long[] orders = (Long[]) row.getArray("orders").getArray();
    List<Level> bids = new ArrayList<>();
    List<Level> offers = new ArrayList<>();
    for (int i = 0; i < cents.length; i++) {
      (cents[i] > 0 ? bids : offers)
          .add(new Level(new Price(Math.abs(cents[i])), quantities[i], Math.toIntExact(orders[i])));
    }
    return new Ladder(bids, offers);
  }
}
