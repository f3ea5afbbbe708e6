package dev.uncross.command.machinery.journal;

/**
 * The answer to a request with an idempotency key.
 *
 * @param fingerprint tells a repeat of the request from another one under the same key
 */
public record KeyedAnswer(String caller, String key, String fingerprint, String body) {}
