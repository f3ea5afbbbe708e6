package dev.uncross.shared.auction;

import dev.uncross.shared.money.Price;

/** All that the auction needs to know of an order. */
public record BookOrder(Side side, Price limitPrice, long remaining) {}
