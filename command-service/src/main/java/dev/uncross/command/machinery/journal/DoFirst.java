package dev.uncross.command.machinery.journal;

/** Abandons a transaction so that other work can be committed; the transaction then starts anew. */
public final class DoFirst extends RuntimeException {
  private final transient Runnable work;

  public DoFirst(Runnable work) {
    super(null, null, false, false);
    this.work = work;
  }

  void run() {
    work.run();
  }
}
