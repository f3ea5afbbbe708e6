package dev.uncross.command.custody.suspense;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.shared.bank.Resolution;
import org.jspecify.annotations.Nullable;

/**
 * Where a line belongs.
 *
 * @param id that of the account, dividend, offering, payment, file or other line
 * @param setsIban makes the payer's IBAN that of an account which has none
 * @param confirms the deposit booked by hand that this credit is, though it came from another IBAN
 */
public record Assignment(
    Resolution to,
    @Nullable String id,
    @Nullable String reason,
    @Nullable Boolean setsIban,
    @Nullable String confirms) {
  public Assignment {
    boolean needsId = to.takesId();
    Check.that(needsId == (id != null), to + (needsId ? " needs an id." : " takes no id."));
    if (id != null) {
      Ids.check("id", id);
    }
    Check.optionalText("reason", reason);
    Check.that(to != Resolution.DUPLICATE || reason != null, "DUPLICATE needs a reason.");
    if (confirms != null) {
      Ids.check("confirms", confirms);
      Check.that(
          !Boolean.TRUE.equals(setsIban),
          "A deposit has set the account's IBAN already, so give either confirms or setsIban.");
    }
  }

  boolean givesIban() {
    return Boolean.TRUE.equals(setsIban);
  }
}
