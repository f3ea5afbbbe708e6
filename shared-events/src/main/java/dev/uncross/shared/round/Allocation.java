package dev.uncross.shared.round;

/** What one order executes in a round, and the invoice that it gets. */
public record Allocation(String accountId, String orderId, long quantity, long invoiceNumber) {}
