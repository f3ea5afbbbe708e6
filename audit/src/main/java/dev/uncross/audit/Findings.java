package dev.uncross.audit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gathers findings, each at the position being checked. */
public final class Findings {
  private static final int MAX_LISTED = 1_000;

  private final List<Finding> listed = new ArrayList<>();
  private long count;
  private long position;

  /** Null for the remarks themselves. */
  private final @Nullable Findings remarks;

  Findings() {
    this(new Findings(null));
  }

  private Findings(@Nullable Findings remarks) {
    this.remarks = remarks;
  }

  /**
   * These if a rule bound the release that stored the event, and otherwise the remarks, which leave
   * a journal sound.
   */
  Findings where(boolean binds) {
    if (binds || remarks == null) {
      return this;
    }
    remarks.position = position;
    return remarks;
  }

  public void moveTo(long next) {
    position = next;
  }

  long position() {
    return position;
  }

  public void add(
      String rule, String subject, @Nullable Object expected, @Nullable Object recorded) {
    if (count++ < MAX_LISTED) {
      listed.add(new Finding(position, rule, shown(subject), shown(expected), shown(recorded)));
    }
  }

  /** Says whether they are the same, and adds a finding if not. */
  public boolean same(
      String rule, String subject, @Nullable Object expected, @Nullable Object recorded) {
    boolean same =
        (expected instanceof BigDecimal a && recorded instanceof BigDecimal b)
            ? a.compareTo(b) == 0
            : Objects.equals(expected, recorded);
    if (!same) {
      add(rule, subject, expected, recorded);
    }
    return same;
  }

  public long count() {
    return count;
  }

  List<Finding> listed() {
    return List.copyOf(listed);
  }

  /** The file may be a forger's, so what is quoted from it cannot steer a terminal. */
  private static String shown(@Nullable Object value) {
    String text =
        value instanceof BigDecimal number
            ? number.toPlainString()
            : Objects.toString(value, "none");
    return text.substring(0, Math.min(text.length(), 300)).replaceAll("\\p{Cc}", "?");
  }
}
