package dev.uncross.query.venue.pages;

import dev.uncross.plumbing.document.Invoice;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.trading.depth.CurvePointView;
import dev.uncross.query.trading.explanation.Explanation;
import dev.uncross.shared.auction.PriceReason;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Money;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a round did with an order, in the reader's language: the outcome, and then the reasons. */
public record Why(Explanation facts, String outcome, List<String> reasons, @Nullable Chart chart) {
  /**
   * Why a round had its price or none. Where nothing crossed, its curve shows whether a side was
   * empty.
   */
  static String priceOf(PriceReason reason, List<CurvePointView> curve, Formats f) {
    boolean bids = curve.stream().anyMatch(point -> point.demand() > 0);
    boolean offers = curve.stream().anyMatch(point -> point.supply() > 0);
    return f.say(
        reason != PriceReason.NOTHING_CROSSES || (bids && offers)
            ? "reason." + reason
            : bids ? "reason.noOffers" : offers ? "reason.noBids" : "round.empty");
  }

  static Why of(Explanation facts, Formats f) {
    List<String> reasons = new ArrayList<>();
    Explanation.Share share = facts.share();
    Invoice invoice = facts.invoice();
    if (facts.price() != null) {
      reasons.add(
          f.say("why.price", f.euros(facts.price())) + " " + f.say("reason." + facts.reason()));
    } else {
      reasons.add(priceOf(facts.reason(), facts.curve(), f));
    }
    if (share != null && share.eligibleOnSide() == facts.volume()) {
      reasons.add(f.say("why.enough"));
    } else if (share != null) {
      reasons.add(
          f.say(
              "why.shared",
              f.count(share.eligibleOnSide()),
              f.count(facts.volume()),
              f.number(share.exact())));
      if (share.extra() > 0 || share.exact().scale() > 0) {
        reasons.add(f.say(share.extra() > 0 ? "why.roundedUp" : "why.roundedDown"));
      }
    } else if (facts.price() != null) {
      reasons.add(f.say("why.outside", f.euros(facts.limitPrice())));
    }
    if (invoice != null) {
      Money fees = invoice.standardFee().plus(invoice.executionFee());
      reasons.add(
          facts.side() == Side.BUY
              ? f.say("why.paid", f.euros(invoice.amount().plus(fees)), f.euros(fees))
              : f.say("why.received", f.euros(invoice.amount().minus(fees)), f.euros(fees)));
      if (facts.executed() < facts.inBook()) {
        reasons.add(f.say("why.left", f.count(facts.inBook() - facts.executed())));
      }
    }
    String outcome =
        invoice == null
            ? f.say("why.nothing")
            : f.say(
                "why." + facts.side(),
                f.count(facts.executed()),
                f.count(facts.inBook()),
                f.euros(facts.price()));
    if (facts.revocationReason() != null) {
      reasons.addAll(0, invoice == null ? List.of() : List.of(outcome + "."));
      reasons.add(0, f.say("round.revokedBecause", facts.revocationReason()));
    }
    return new Why(
        facts,
        invoice != null && facts.revocationReason() != null ? f.say("why.revoked") : outcome,
        reasons,
        Chart.curves(facts.curve(), facts.price(), facts.volume(), f));
  }
}
