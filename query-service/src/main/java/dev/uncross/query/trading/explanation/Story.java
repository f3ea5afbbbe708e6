package dev.uncross.query.trading.explanation;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.document.Invoice;
import dev.uncross.query.machinery.read.Percent;
import dev.uncross.shared.account.OpenOrder;
import dev.uncross.shared.auction.Pricing;
import dev.uncross.shared.auction.ReferencePrices;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.rules.MarketRules;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts an explanation into sentences. */
final class Story {
  private Story() {}

  static List<String> tell(
      RoundPriced round,
      MarketRules rules,
      OpenOrder order,
      Explanation.@Nullable Share share,
      @Nullable Invoice invoice) {
    List<String> story = new ArrayList<>(List.of(price(round, rules)));
    Pricing pricing = round.pricing();
    if (pricing.price() != null) {
      story.add(
          share != null
              ? "Your limit of %s allows that price, so your order was eligible (rule 6.2)."
                  .formatted(order.limitPrice())
              : "Your limit of %s is %s that price, so your order was not eligible (rule 6.2)."
                  .formatted(order.limitPrice(), order.side() == Side.BUY ? "below" : "above"));
    }
    if (share != null) {
      story.addAll(share(order, pricing, share));
    }
    if (invoice != null) {
      story.add(fees(invoice, rules));
    }
    long left = order.remaining() - (invoice == null ? 0 : invoice.quantity());
    story.add(
        left == 0
            ? "Your order is filled."
            : "That left %s of your order, valid through %s.".formatted(left, order.validUntil()));
    return story;
  }

  static String revoked(String reason) {
    return "The round has since been revoked, and all its trades are undone: " + reason;
  }

  private static String price(RoundPriced round, MarketRules rules) {
    Pricing pricing = round.pricing();
    ReferencePrices references = round.references();
    String tie =
        "More than one price would have traded the most, %s certificates. "
            .formatted(pricing.volume());
    return switch (pricing.reason()) {
      case NOTHING_CROSSES -> "No bid reached an offer, so nothing traded (rule 6.4).";
      case OUTSIDE_PRICE_BAND ->
          "The price would have been %s or more away from the previous price of %s, so nothing traded."
              .formatted(Percent.of(requireNonNull(rules.priceBand())), references.previousPrice());
      case HIGHEST_VOLUME ->
          "The price was %s, because more certificates trade there than at any other: %s (rule 6.1)."
              .formatted(pricing.price(), pricing.volume());
      case NEAREST_PREVIOUS_PRICE ->
          tie
              + "%s is nearest the previous price of %s (rule 6.3)."
                  .formatted(pricing.price(), references.previousPrice());
      case NEAREST_TECHNICAL_MID_PRICE ->
          tie
              + "%s is nearest the technical mid price of %s (rule 6.3)."
                  .formatted(pricing.price(), references.technicalMidPrice());
      case HIGHER_OF_EQUALLY_NEAR ->
          tie
              + "Two were equally near %s, and %s is the higher (rule 6.3)."
                  .formatted(
                      references.previousPrice() != null
                          ? references.previousPrice()
                          : references.technicalMidPrice(),
                      pricing.price());
      case HIGHEST_PRICE ->
          tie
              + "There was no earlier price to go by, and %s is the highest (rule 6.3)."
                  .formatted(pricing.price());
    };
  }

  private static List<String> share(OpenOrder order, Pricing pricing, Explanation.Share share) {
    String sides =
        "At that price %s certificates were bid and %s offered. "
            .formatted(pricing.demand(), pricing.supply());
    if (share.eligibleOnSide() == pricing.volume()) {
      return List.of(
          sides
              + "There was enough for your whole side, so you got all %s."
                  .formatted(order.remaining()));
    }
    String rounding =
        "That is rounded down to %s. What rounding leaves goes, one each, to the largest remainders, and between equal ones to the earlier order: "
                .formatted(share.roundedDown())
            + (share.extra() > 0 ? "you got one more." : "none came to you.");
    String proportion =
        sides
            + "Your side shared the %s in proportion to size: %s x %s / %s = %s."
                .formatted(
                    pricing.volume(),
                    order.remaining(),
                    pricing.volume(),
                    share.eligibleOnSide(),
                    share.exact().toPlainString());
    return share.exact().scale() <= 0 && share.extra() == 0
        ? List.of(proportion)
        : List.of(proportion, rounding);
  }

  private static String fees(Invoice invoice, MarketRules rules) {
    return "%s at %s is %s. The execution fee of %s is %s%s, so you %s %s (invoice %s)."
        .formatted(
            invoice.quantity(),
            invoice.price(),
            invoice.amount(),
            Percent.of(rules.executionFeeRate()),
            invoice.executionFee(),
            invoice.standardFee().signum() == 0
                ? ""
                : " and the standard fee, due once per order, is " + invoice.standardFee(),
            invoice.side() == Side.BUY ? "paid" : "received",
            invoice.total(),
            invoice.number());
  }
}
