package dev.uncross.plumbing.personal;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.format.Json;
import org.jspecify.annotations.Nullable;

/**
 * All that a bank says of a line. What it leaves out is empty.
 *
 * @param name of the other party, as is the IBAN
 * @param bankCode why it was returned or recalled
 */
public record LineDetails(
    String name,
    String iban,
    String text,
    String endToEndId,
    String bankReference,
    String bankCode) {
  public static final LineDetails NONE = of(null, null, null);

  /** From the three values that revision 1 of a line kept; the first is a {@link Holder}. */
  public static LineDetails of(
      @Nullable String holder, @Nullable String iban, @Nullable String text) {
    return new LineDetails(
        holder == null ? "" : Holder.parse(holder).name(),
        requireNonNullElse(iban, ""),
        requireNonNullElse(text, ""),
        "",
        "",
        "");
  }

  public static LineDetails parse(String json) {
    return Json.STORED.readValue(json, LineDetails.class);
  }

  public String toJson() {
    return Json.STORED.writeValueAsString(this);
  }
}
