package dev.uncross.plumbing.problem;

import dev.uncross.plumbing.text.Formats;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A request that will not be carried out. It is an answer, not a fault, so it has no stack trace.
 */
public final class Refusal extends RuntimeException {
  private final Code code;
  private final String detail;
  private final @Nullable String rule;
  private final List<?> errors;
  private final @Nullable String field;
  private final transient List<ReadColumn> columns;
  private final transient @Nullable Function<Formats, String> words;

  public Refusal(Code code, String detail) {
    this(code, detail, null);
  }

  /** A refusal under the numbered rule, if there is one. */
  public Refusal(Code code, String detail, @Nullable String rule) {
    this(code, detail, rule, List.of(), null, List.of(), null);
  }

  private Refusal(
      Code code,
      String detail,
      @Nullable String rule,
      List<?> errors,
      @Nullable String field,
      List<ReadColumn> columns,
      @Nullable Function<Formats, String> words) {
    super(detail, null, false, false);
    this.code = code;
    this.detail = detail;
    this.rule = rule;
    this.errors = errors;
    this.field = field;
    this.columns = columns;
    this.words = words;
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

  /** For a request that is turned away before it could have stored anything. */
  public static Refusal noDatabase() {
    return new Refusal(
        Code.UNAVAILABLE, "The database is not available. Nothing was done; try again.");
  }

  /** This refusal with a list of particulars, such as the faulty rows of a file. */
  public Refusal with(List<?> errors) {
    return new Refusal(code, detail, rule, errors, field, columns, words);
  }

  /** This refusal of a table, with how its columns were read. */
  public Refusal reading(List<ReadColumn> read) {
    return new Refusal(code, detail, rule, errors, field, read, words);
  }

  /** This refusal with the field of the request that has to change. */
  public Refusal at(String name) {
    return new Refusal(code, detail, rule, errors, name, columns, words);
  }

  /**
   * This refusal with words for a holder that give its figures, which the text of its code cannot.
   */
  public Refusal saying(Function<Formats, String> text) {
    return new Refusal(code, detail, rule, errors, field, columns, text);
  }

  public @Nullable String field() {
    return field;
  }

  /** Empty if it has no words of its own. */
  public Optional<String> inWords(Formats f) {
    return Optional.ofNullable(words).map(text -> text.apply(f));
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

  public List<ReadColumn> columns() {
    return columns;
  }
}
