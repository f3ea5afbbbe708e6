package dev.uncross.command.machinery.usecase;

/**
 * A caller's name for a request, so that a repeat of it acts once.
 *
 * @param fingerprint tells a repeat from another request under the same name
 */
public record IdempotencyKey(String value, String fingerprint) {}
