package dev.uncross.command.machinery.journal;

/** What a transaction returned, and the journal position from which its events can be seen. */
public record Committed<R>(R result, long position) {}
