package dev.uncross.shared.custody;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountEvent.ContraIbanChanged;
import dev.uncross.shared.account.AccountEvent.ContraIbanReleased;
import java.util.Optional;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;

/**
 * Follows the accounts that have no contra IBAN until a deposit gives them one (rule 2.2(2)).
 *
 * @param lineIds by account, the line of that deposit; empty while it is still to come
 */
record FirstCredits(PMap<String, Optional<String>> lineIds) {
  static final FirstCredits NONE = new FirstCredits(HashTreePMap.empty());

  Optional<String> lineOf(String accountId) {
    return lineIds.getOrDefault(accountId, Optional.empty());
  }

  FirstCredits after(AccountEvent event) {
    String id = event.accountId();
    if ((event instanceof AccountOpened opened && opened.ibanRef() == null)
        || event instanceof ContraIbanReleased) {
      return new FirstCredits(lineIds.plus(id, Optional.empty()));
    } else if (event instanceof CashDeposited deposit
        && deposit.ibanRef() != null
        && lineIds.containsKey(id)
        && lineOf(id).isEmpty()) {
      return new FirstCredits(
          deposit.lineId() == null
              ? lineIds.minus(id)
              : lineIds.plus(id, Optional.of(deposit.lineId())));
    }
    return event instanceof ContraIbanChanged ? new FirstCredits(lineIds.minus(id)) : this;
  }
}
