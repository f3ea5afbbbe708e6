package dev.uncross.command.register.holder;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Lookout;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.personal.PersonalData.KeptIban;
import dev.uncross.shared.event.Streams;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;

/**
 * Warns of an account that gets, by whichever write, the IBAN of a custodian or of another holder.
 */
@Component
class ContraIbanLookout implements Lookout {
  private final PersonalData personalData;
  private final AccountCache accounts;

  ContraIbanLookout(PersonalData personalData, AccountCache accounts) {
    this.personalData = personalData;
    this.accounts = accounts;
  }

  @Override
  public void look(Transaction transaction, Caller caller) {
    List<KeptIban> given =
        Vault.staged(transaction, Vault.Kind.IBAN).stream()
            .filter(detail -> detail.owner().startsWith(Streams.ACCOUNTS))
            .map(detail -> new KeptIban(detail.value(), detail.ref(), detail.owner()))
            .toList();
    if (given.isEmpty()) {
      return;
    }
    // Only the operator may learn anything of other holders, or of other markets.
    boolean seesAll = caller.role() == Role.OPERATOR;
    Map<String, List<KeptIban>> known =
        personalData.keptIbans(given.stream().map(KeptIban::iban).toList()).stream()
            .collect(groupingBy(KeptIban::iban));
    Map<String, KeptIban> earlier = new HashMap<>();
    for (KeptIban own : given) {
      String marketId = Streams.marketOf(own.owner());
      List<KeptIban> others = known.getOrDefault(own.iban(), List.of());
      if (others.stream()
          .anyMatch(
              other ->
                  seesAll
                      ? other.owner().startsWith(Streams.MARKETS)
                      : other.owner().equals(Streams.MARKETS + marketId))) {
        Warnings.add(
            transaction,
            "The contra IBAN of account "
                + idOf(own)
                + " is a custodian's bank account, and not the holder's own.");
      } else if (seesAll) {
        Optional.ofNullable(earlier.putIfAbsent(own.iban(), own))
            .or(() -> others.stream().filter(other -> isAnotherHolders(other, own)).findFirst())
            .ifPresent(
                other ->
                    Warnings.add(
                        transaction,
                        "The contra IBAN of account %s is also that of account %s."
                            .formatted(idOf(own), idOf(other))));
      }
    }
  }

  /** Whether it is still the contra IBAN of another open account in the same market. */
  private boolean isAnotherHolders(KeptIban other, KeptIban own) {
    return !other.owner().equals(own.owner())
        && other
            .owner()
            .startsWith(Streams.account(requireNonNull(Streams.marketOf(own.owner())), ""))
        && accounts
            .lastKnown(other.owner())
            .filter(account -> account.closedAt() == null && other.ref().equals(account.ibanRef()))
            .isPresent();
  }

  private static String idOf(KeptIban kept) {
    return kept.owner().substring(kept.owner().lastIndexOf('/') + 1);
  }
}
