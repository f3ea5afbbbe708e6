package dev.uncross.plumbing.problem;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request that will not be carried out. It is an answer, not a fault, so it has no stack trace.
 */
public final class Refusal extends RuntimeException {
  private final Code code;
  private final String detail;
  private final @Nullable String rule;
  private final List<?> errors;

  public Refusal(Code code, String detail) {
    this(code, detail, null, List.of());
  }

  /** A refusal under the numbered rule, if there is one. */
  public Refusal(Code code, String detail, @Nullable String rule) {
    this(code, detail, rule, List.of());
  }

  private Refusal(Code code, String detail, @Nullable String rule, List<?> errors) {
    super(detail, null, false, false);
    this.code = code;
    this.detail = detail;
    this.rule = rule;
    this.errors = errors;
  }

  public static Refusal invalid(String detail) {
    return new Refusal(Code.INVALID_REQUEST, detail);
  }

  public static Refusal invalidFile(String detail) {
    return new Refusal(Code.INVALID_FILE, detail);
  }

  /** For "Account a-1", says that account a-1 does not exist. */
  public static Refusal notFound(String what) {
    return new Refusal(Code.NOT_FOUND, what + " does not exist.");
  }

  /** This refusal with a list of particulars, such as the faulty rows of a file. */
  public Refusal with(List<?> errors) {
    return new Refusal(code, detail, rule, errors);
  }

  public Code code() {
    return code;
  }

  public String detail() {
    return detail;
  }

  public @Nullable String rule() {
    return rule;
  }

  public List<?> errors() {
    return errors;
  }
}
