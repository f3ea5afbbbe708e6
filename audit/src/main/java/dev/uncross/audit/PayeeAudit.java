package dev.uncross.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountEvent.ContraIbanChanged;
import dev.uncross.shared.account.AccountEvent.HolderChanged;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent.CustodianIbanChanged;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a name or an IBAN is one party's. The journal has only references to them, but the
 * venue makes a new one for each party.
 */
final class PayeeAudit {
  private static final String RULE = "2.2(2)";

  private final MarketAudit market;

  /** By a digest of the reference, which takes less than half its memory. */
  private final Map<UUID, String> owners = new HashMap<>();

  PayeeAudit(MarketAudit market) {
    this.market = market;
    claim(market.custodianIbanRef, "the custodian");
  }

  void accept(Event event) {
    if (event instanceof AccountEvent change) {
      account(market.account(change.accountId()), change);
    } else if (event instanceof CustodianIbanChanged changed) {
      claim(changed.ibanRef(), "the custodian");
    } else if (event instanceof BankEvent.IssuerSet issuer) {
      claim(issuer.holderRef(), "the issuer");
      claim(issuer.ibanRef(), "the issuer");
    } else if (event instanceof SuspenseResolved resolved && resolved.payout() != null) {
      claim(resolved.payout().holderRef(), "line " + resolved.lineId());
      claim(resolved.payout().ibanRef(), "line " + resolved.lineId());
    } else if (event instanceof PayoutFileCreated file) {
      // A name that SEPA cannot carry as it is gets a new reference.
      file.payouts()
          .forEach(
              payout ->
                  claim(
                      payout.holderRef(),
                      owners.getOrDefault(
                          digest(payout.ibanRef()), "payment " + payout.paymentId())));
    }
  }

  private void account(AuditedAccount account, AccountEvent event) {
    if (event instanceof AccountOpened opened) {
      claim(opened.holderRef(), account.accountId);
    } else if (event instanceof HolderChanged changed) {
      claim(changed.holderRef(), account.accountId);
    } else if (!(event instanceof ContraIbanChanged || event instanceof CashDeposited)) {
      return;
    }

    claim(account.ibanRef, account.accountId);
  }

  private void claim(@Nullable String ref, String party) {
    String earlier = ref == null || ref.isEmpty() ? null : owners.putIfAbsent(digest(ref), party);
    if (earlier != null) {
      market.findings.same(RULE, "whose name or IBAN " + ref + " is", earlier, party);
    }
  }

  private static UUID digest(String ref) {
    return UUID.nameUUIDFromBytes(ref.getBytes(UTF_8));
  }
}
