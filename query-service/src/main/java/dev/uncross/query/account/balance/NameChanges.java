package dev.uncross.query.account.balance;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.text.PlainName;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountMoved;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.HolderChanged;
import dev.uncross.shared.account.AccountEvent.PersonalDataErased;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.jdbc.core.JdbcOperations;

/**
 * What a batch changes in the table that is searched. The names are personal data, and go when that
 * is erased.
 */
final class NameChanges implements AccountsProjection.Changes {
  private final Set<AccountKey> changed = new LinkedHashSet<>();

  private record Account(
      String marketId, long position, String memberId, String accountId, String paymentReference) {}

  private record Found(Account account, String holderRef) {}

  private record Row(Account account, String name) {}

  @Override
  public void add(AccountEvent event, Recorded recorded) {
    if (event instanceof AccountOpened
        || event instanceof HolderChanged
        || event instanceof AccountMoved
        || event instanceof PersonalDataErased) {
      changed.add(AccountKey.of(event));
    }
  }

  /** After the accounts' own rows have been written. */
  @Override
  public void write(JdbcOperations jdbc) {
    if (changed.isEmpty()) {
      return;
    }
    List<Found> found =
        Columns.of(AccountKey.class)
            .query(
                jdbc,
                """
        select market_id, position, member_id, upper(a.account_id) as account_id, payment_reference, holder_ref
        from $rows join account a using (market_id, account_id)""",
                changed,
                Columns.of(Found.class));
    Map<String, String> holders =
        new PersonalData(jdbc).findAll(found.stream().map(Found::holderRef).toList());
    List<Row> rows =
        found.stream()
            .map(
                each ->
                    new Row(
                        each.account(),
                        Optional.ofNullable(holders.get(each.holderRef()))
                            .map(json -> PlainName.of(Holder.parse(json).name()))
                            .orElse("")))
            .toList();
    Columns.of(Row.class)
        .insert(
            jdbc,
            "account_name",
            rows,
            "on conflict (market_id, position) do update set member_id = excluded.member_id, name = excluded.name");
  }
}
