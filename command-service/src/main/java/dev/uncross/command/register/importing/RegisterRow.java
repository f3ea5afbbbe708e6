package dev.uncross.command.register.importing;

import dev.uncross.plumbing.personal.Holder;
import dev.uncross.shared.money.Money;
import org.jspecify.annotations.Nullable;

/**
 * A holder in a register file.
 *
 * @param row as a spreadsheet counts
 * @param memberId null unless the file says whose each account is
 * @param cash null for none
 */
public record RegisterRow(
    long row,
    String accountId,
    Holder holder,
    @Nullable String iban,
    long certificates,
    @Nullable String memberId,
    @Nullable Money cash,
    @Nullable Boolean frozen) {}
