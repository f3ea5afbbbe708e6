package dev.uncross.shared.dividend;

import dev.uncross.shared.money.Money;

/** One holder's part of a dividend. */
public record Entitlement(String accountId, long certificates, Money gross, Money tax) {}
