package dev.uncross.plumbing.problem;

/** Something that the user can put right. Its message is the one line that they are shown. */
public final class CannotStart extends RuntimeException {
  public CannotStart(String message) {
    super(message);
  }

  public CannotStart(String message, Throwable cause) {
    super(message, cause);
  }
}
