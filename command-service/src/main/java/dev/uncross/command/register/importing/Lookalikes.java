package dev.uncross.command.register.importing;

import static java.util.Comparator.naturalOrder;
import static java.util.stream.Collectors.toMap;

import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.event.Streams;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** Finds the rows of a register that may be a holder who is already there under another id. */
final class Lookalikes {

  private Lookalikes() {}

  /** They name rows and accounts only, since an import's answer is kept. */
  static List<String> among(
      String marketId,
      List<RegisterRow> rows,
      Stream<AccountState> existing,
      PersonalData personalData) {
    Map<String, AccountState> accounts =
        existing.collect(toMap(AccountState::accountId, account -> account));
    Map<String, String> byId = new HashMap<>();
    accounts
        .keySet()
        .forEach(id -> byId.merge(plainId(id), id, BinaryOperator.minBy(naturalOrder())));
    Map<String, String> byHolder = holders(marketId, rows, accounts, personalData);
    List<String> warnings = new ArrayList<>();
    for (RegisterRow row : rows) {
      String sameId = byId.putIfAbsent(plainId(row.accountId()), row.accountId());
      String sameHolder =
          row.iban() == null
              ? null
              : byHolder.putIfAbsent(holderKey(row.iban(), row.holder()), row.accountId());
      if (sameId != null) {
        warnings.add(
            "Row %s: account %s differs from account %s only in leading zeros or capitals."
                .formatted(row.row(), row.accountId(), sameId));
      } else if (sameHolder != null) {
        warnings.add(
            "Row %s: account %s has the name and IBAN of account %s."
                .formatted(row.row(), row.accountId(), sameHolder));
      }
    }
    long all = rows.stream().mapToLong(RegisterRow::certificates).sum();
    for (RegisterRow row : rows) {
      if (row.iban() == null && rows.size() > 2 && all > 0 && 2 * row.certificates() == all) {
        warnings.add(
            0,
            "Row "
                + row.row()
                + ": it has as many certificates as all the other rows, as a totals row would.");
      } else if (row.iban() == null && RegisterFile.saysTotal(row.holder().name())) {
        warnings.add(0, "Row " + row.row() + ": its name reads like that of a totals row.");
      }
    }
    return warnings;
  }

  private static Map<String, String> holders(
      String marketId,
      List<RegisterRow> rows,
      Map<String, AccountState> accounts,
      PersonalData personalData) {
    String prefix = Streams.account(marketId, "");
    Map<AccountState, String> ibans = new LinkedHashMap<>();
    for (PersonalData.KeptIban kept :
        personalData.keptIbans(
            rows.stream().map(RegisterRow::iban).filter(Objects::nonNull).toList())) {
      AccountState account =
          kept.owner().startsWith(prefix)
              ? accounts.get(kept.owner().substring(prefix.length()))
              : null;
      if (account != null) {
        ibans.put(account, kept.iban());
      }
    }
    Map<String, String> names =
        personalData.findAll(ibans.keySet().stream().map(AccountState::holderRef).toList());
    Map<String, String> byHolder = new HashMap<>();
    ibans.forEach(
        (account, iban) ->
            Optional.ofNullable(names.get(account.holderRef()))
                .ifPresent(
                    json ->
                        byHolder.put(holderKey(iban, Holder.parse(json)), account.accountId())));
    return byHolder;
  }

  private static String holderKey(String iban, Holder holder) {
    return iban + " " + Identifiers.compact(holder.name());
  }

  private static String plainId(String id) {
    return id.toLowerCase(Locale.ROOT).replaceAll("(?<![0-9])0+(?=[0-9])", "");
  }
}
