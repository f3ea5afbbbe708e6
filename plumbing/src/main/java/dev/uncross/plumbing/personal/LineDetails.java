package dev.uncross.plumbing.personal;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.format.Json;
import dev.uncross.shared.bank.BankEvent.Suspension;
import dev.uncross.shared.custody.BankLine;
import java.util.Map;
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

  /** Out of the values of a line's references. Empty if they are erased, or the bank gave none. */
  public static LineDetails of(BankLine line, Map<String, String> values) {
    String json = line.detailsRef() == null ? null : values.get(line.detailsRef());
    Suspension old = line.booked().suspension();
    if (json != null) {
      return parse(json);
    }
    return old == null
        ? NONE
        : of(values.get(old.holderRef()), values.get(old.ibanRef()), values.get(old.textRef()));
  }

  public static LineDetails parse(String json) {
    return Json.STORED.readValue(json, LineDetails.class);
  }

  public String toJson() {
    return Json.STORED.writeValueAsString(this);
  }
}
