package dev.uncross.command.machinery.journal;

/** Abandons a transaction, which then starts anew under the head's lock. */
final class NeedsLock extends RuntimeException {
  NeedsLock() {
    super(null, null, false, false);
  }
}
