package dev.uncross.shared.auction;

/** The rule that decided a round's price, or that there is none. */
public enum PriceReason {
  /** One price trades more than any other (rule 6.1). */
  HIGHEST_VOLUME,
  /** Of several with the highest volume, it is nearest the previous price (rule 6.3). */
  NEAREST_PREVIOUS_PRICE,
  /** Likewise for the technical mid price, there being no previous price. */
  NEAREST_TECHNICAL_MID_PRICE,
  /** Two were equally near, and this is the higher. */
  HIGHER_OF_EQUALLY_NEAR,
  /** Several have the highest volume and there is no reference price, so the highest it is. */
  HIGHEST_PRICE,
  /** No bid reaches an offer (rule 6.4). */
  NOTHING_CROSSES,
  /** The price would have been on or outside the market's price band. */
  OUTSIDE_PRICE_BAND
}
