package dev.uncross.plumbing.document;

import dev.uncross.plumbing.personal.Holder;
import dev.uncross.shared.account.Effect;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.venue.VenueDetails;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An invoice with all that stands on it, as it was when it was issued. It is read from the journal,
 * so a later change of name, language or legal details cannot reach it.
 */
public record IssuedInvoice(
    Invoice invoice,
    Effect effect,
    MarketCreated market,
    String accountId,
    Holder holder,
    VenueDetails venue) {
  /** One of the venue's charges. */
  public record Charge(String name, Money amount) {}

  public String id() {
    return market.marketId() + "-" + invoice.number();
  }

  public boolean isCreditNote() {
    return invoice.creditsInvoice() != null;
  }

  /** The id of the invoice that a credit note undoes. */
  public @Nullable String creditedId() {
    return isCreditNote() ? market.marketId() + "-" + invoice.creditsInvoice() : null;
  }

  public String title() {
    return wording().of(isCreditNote() ? "creditNote" : "invoice");
  }

  /** A credit note states what it gives back as a positive amount. */
  public Money fees() {
    return invoice.fees().abs();
  }

  /**
   * Whether its total went into the account. Fees can exceed a tiny sale, and then the seller pays.
   */
  public boolean credits() {
    boolean receives =
        invoice.side() == Side.SELL
            && (isCreditNote() ? invoice.total().negated() : invoice.total()).signum() >= 0;
    return receives != isCreditNote();
  }

  /** Says that there is nothing to pay. */
  public String settled() {
    return wording().of(isCreditNote() ? "creditSettled" : "settled");
  }

  public LocalDate date() {
    return Amsterdam.dateOf(invoice.issuedAt());
  }

  public Wording wording() {
    return new Wording(holder.language());
  }

  public String security() {
    return market.isin() == null ? market.name() : market.name() + " (ISIN " + market.isin() + ")";
  }

  /** What was done, as in "Purchase". */
  public String action() {
    return wording().of(effect.kind().name());
  }

  /** What a transfer carried beside its certificates. */
  public Money transferredCash() {
    return invoice.side() == null ? effect.amount().abs() : Money.ZERO;
  }

  /** Never empty: the fee for the transaction itself stands even when it is 0.00. */
  public List<Charge> charges() {
    Wording words = wording();
    if (invoice.side() == null) {
      return List.of(new Charge(words.of("transferFee"), invoice.transferFee().abs()));
    }
    var execution = new Charge(words.of("executionFee"), invoice.executionFee().abs());
    return invoice.standardFee().signum() == 0
        ? List.of(execution)
        : List.of(new Charge(words.of("standardFee"), invoice.standardFee().abs()), execution);
  }
}
