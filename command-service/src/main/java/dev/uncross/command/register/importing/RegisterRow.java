package dev.uncross.command.register.importing;

import dev.uncross.plumbing.personal.Holder;
import org.jspecify.annotations.Nullable;

/** A holder in a register file; {@code row} counts as a spreadsheet does. */
public record RegisterRow(
    long row, String accountId, Holder holder, @Nullable String iban, long certificates) {}
