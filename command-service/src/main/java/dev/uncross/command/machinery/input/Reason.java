package dev.uncross.command.machinery.input;

/** Why the operator does something. */
public record Reason(String reason) {
  public Reason {
    Check.text("reason", reason);
  }
}
