package dev.uncross.shared.account;

import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Price;
import java.time.LocalDate;

/** What an order asks for. They are fixed when it is placed. */
public record OrderTerms(Side side, long quantity, Price limitPrice, LocalDate validUntil) {}
