package dev.uncross.audit;

import java.util.List;

/**
 * The outcome of a verification.
 *
 * @param events how many were checked against the chain, in all markets
 * @param findings the first thousand of {@code findingCount}
 * @param head the last event, as {@code position:hash}
 * @param signedUpTo the position of the last good checkpoint; what follows rests on the chain alone
 * @param signingKeys the keys that signed the checkpoints
 * @param takenAsRecorded what no rule can confirm, with its totals
 * @param remarks the first thousand things that an earlier release did, and today's rules forbid
 */
public record Verification(
    boolean sound,
    long events,
    long rounds,
    List<Finding> findings,
    long findingCount,
    String head,
    long signedUpTo,
    List<String> signingKeys,
    List<AsRecorded> takenAsRecorded,
    List<Finding> remarks) {}
