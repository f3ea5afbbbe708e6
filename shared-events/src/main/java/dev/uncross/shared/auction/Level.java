package dev.uncross.shared.auction;

import dev.uncross.shared.money.Price;

/** The orders on one side of the book at one limit price. */
public record Level(Price price, long quantity, int orders) {}
