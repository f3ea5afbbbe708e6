package dev.uncross.plumbing.view;

import org.jspecify.annotations.Nullable;

/**
 * One thing that a write does, in words.
 *
 * @param accountId null unless it happens to one account
 * @param name of that account's holder; it is never stored
 */
public record Consequence(@Nullable String accountId, @Nullable String name, String text) {}
