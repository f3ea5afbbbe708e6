package dev.uncross.query.account.balance;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.text.PlainName;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountMoved;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.HolderChanged;
import dev.uncross.shared.account.AccountEvent.PersonalDataErased;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcOperations;

/**
 * What a batch changes in the table that is searched. The names are personal data, and go when that
 * is erased.
 */
final class NameChanges implements AccountsProjection.Changes {
  private final List<Opening> openings = new ArrayList<>();
  private final Map<String, AccountEvent> changed = new LinkedHashMap<>();

  private record Opening(AccountOpened event, long position) {}

  private record Row(String marketId, long position, String memberId, String holderRef) {}

  @Override
  public void add(AccountEvent event, long position) {
    if (event instanceof AccountOpened opened) {
      openings.add(new Opening(opened, position));
    } else if (event instanceof HolderChanged
        || event instanceof AccountMoved
        || event instanceof PersonalDataErased) {
      changed.put(event.stream(), event);
    }
  }

  /** After the accounts' own rows have been written. */
  @Override
  public void write(JdbcOperations jdbc) {
    if (!openings.isEmpty()) {
      insert(jdbc);
    }
    if (!changed.isEmpty()) {
      update(jdbc);
    }
  }

  private void insert(JdbcOperations jdbc) {
    UnaryOperator<String> name = names(jdbc, openings.stream().map(row -> row.event().holderRef()));
    Columns.of(openings)
        .text(row -> row.event().marketId())
        .number(Opening::position)
        .text(row -> row.event().memberId())
        .text(row -> row.event().accountId().toUpperCase(Locale.ROOT))
        .text(row -> row.event().paymentReference())
        .text(row -> name.apply(row.event().holderRef()))
        .write(
            jdbc,
            "insert into account_name select * from unnest(?::text[], ?::bigint[], ?::text[], ?::text[], ?::text[], ?::text[])");
  }

  private void update(JdbcOperations jdbc) {
    List<Row> rows =
        jdbc.query(
            """
        select market_id, position, member_id, holder_ref
        from unnest(?::text[], ?::text[]) c (market_id, account_id) join account using (market_id, account_id)""",
            Columns.of(changed.values()).text(AccountEvent::marketId).text(AccountEvent::accountId)
                ::bind,
            (row, number) ->
                new Row(row.getString(1), row.getLong(2), row.getString(3), row.getString(4)));
    UnaryOperator<String> name = names(jdbc, rows.stream().map(Row::holderRef));
    Columns.of(rows)
        .text(Row::marketId)
        .number(Row::position)
        .text(Row::memberId)
        .text(row -> name.apply(row.holderRef()))
        .write(
            jdbc,
            """
        update account_name n set member_id = c.member_id, name = c.name
        from unnest(?::text[], ?::bigint[], ?::text[], ?::text[]) c (market_id, position, member_id, name)
        where (n.market_id, n.position) = (c.market_id, c.position)""");
  }

  private static UnaryOperator<String> names(JdbcOperations jdbc, Stream<String> refs) {
    Map<String, String> holders = new PersonalData(jdbc).findAll(refs.toList());
    return ref ->
        holders.containsKey(ref) ? PlainName.of(Holder.parse(holders.get(ref)).name()) : "";
  }
}
