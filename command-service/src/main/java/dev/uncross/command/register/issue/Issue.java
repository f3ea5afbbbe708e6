package dev.uncross.command.register.issue;

import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Lookout;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent;
import org.springframework.stereotype.Component;

/**
 * Holds the accounts together to the number of certificates that were issued, whichever write adds
 * some.
 */
@Component
class Issue implements Lookout {
  private final MarketCache markets;
  private final Custody custody;

  Issue(MarketCache markets, Custody custody) {
    this.markets = markets;
    this.custody = custody;
  }

  @Override
  public void look(Transaction transaction, Caller caller) {
    transaction.staged().stream()
        .filter(AccountEvent.class::isInstance)
        .map(AccountEvent.class::cast)
        .filter(
            event ->
                event
                    .effect()
                    .filter(
                        effect -> effect.certificates() > 0 && !effect.kind().isBetweenAccounts())
                    .isPresent())
        .map(AccountEvent::marketId)
        .distinct()
        .forEach(marketId -> requireWithin(transaction, marketId));
  }

  void requireWithin(Transaction transaction, String marketId) {
    Long issued = markets.in(transaction, marketId).issuedCertificates();
    if (issued != null && held(transaction, marketId) > issued) {
      throw new Refusal(
          Code.MORE_THAN_ISSUED,
          "The accounts would hold %s certificates, but %s were issued."
              .formatted(held(transaction, marketId), issued),
          "2.4");
    }
  }

  long held(Transaction transaction, String marketId) {
    return custody.in(transaction, marketId).certificates();
  }
}
