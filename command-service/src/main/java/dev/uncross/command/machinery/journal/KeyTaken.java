package dev.uncross.command.machinery.journal;

/** An earlier request of the same caller has been stored under this idempotency key. */
public final class KeyTaken extends RuntimeException {
  KeyTaken() {
    super(null, null, false, false);
  }
}
