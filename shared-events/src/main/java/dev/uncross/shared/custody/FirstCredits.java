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
 * @param depositIds by account, that deposit; empty while it is still to come
 */
record FirstCredits(PMap<String, Optional<String>> depositIds) {
  static final FirstCredits NONE = new FirstCredits(HashTreePMap.empty());

  Optional<String> depositOf(String accountId) {
    return depositIds.getOrDefault(accountId, Optional.empty());
  }

  FirstCredits after(AccountEvent event) {
    String id = event.accountId();
    if ((event instanceof AccountOpened opened && opened.ibanRef() == null)
        || event instanceof ContraIbanReleased) {
      return new FirstCredits(depositIds.plus(id, Optional.empty()));
    } else if (event instanceof CashDeposited deposit
        && deposit.ibanRef() != null
        && depositIds.containsKey(id)
        && depositOf(id).isEmpty()) {
      return new FirstCredits(depositIds.plus(id, Optional.of(deposit.depositId())));
    }
    return event instanceof ContraIbanChanged ? new FirstCredits(depositIds.minus(id)) : this;
  }
}
