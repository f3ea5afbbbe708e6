package dev.uncross.shared.rules;

/** When an order's standard fee is charged (rules 8.1 and 8.3). */
public enum StandardFeeAt {
  FIRST_EXECUTION,
  PLACEMENT
}
