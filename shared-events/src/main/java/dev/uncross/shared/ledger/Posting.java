package dev.uncross.shared.ledger;

import dev.uncross.shared.money.Money;

/** One side of a movement; a debit is positive. */
public record Posting(LedgerAccount account, Money amount) {}
