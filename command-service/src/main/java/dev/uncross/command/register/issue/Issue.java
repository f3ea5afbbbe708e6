package dev.uncross.command.register.issue;

import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import org.springframework.stereotype.Component;

/** Holds the accounts together to the number of certificates that were issued. */
@Component
public class Issue {
  private final MarketCache markets;
  private final Custody custody;

  Issue(MarketCache markets, Custody custody) {
    this.markets = markets;
    this.custody = custody;
  }

  /** To be asked after staging whatever adds certificates to the register. */
  public void requireWithin(Transaction transaction, String marketId) {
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
