package dev.uncross.command.machinery.journal;

/** Abandons an attempt, which then starts anew at a stricter level. */
final class NeedsIsolation extends RuntimeException {
  private final transient Isolation wanted;

  NeedsIsolation(Isolation wanted) {
    super(null, null, false, false);
    this.wanted = wanted;
  }

  Isolation wanted() {
    return wanted;
  }
}
