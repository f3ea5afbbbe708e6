package dev.uncross.plumbing.document;

import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An account from the start of one Amsterdam day to the end of another. The opening figures and the
 * movements add up to the closing ones.
 */
public record PeriodStatement(
    LocalDate from, LocalDate to, Held opening, List<Movement> movements, Held closing) {
  /**
   * What an account has at some moment.
   *
   * @param balance cash less what it owes
   * @param holding certificates
   */
  public record Held(Money balance, long holding) {
    /** Null stands for an account that has yet to be opened. */
    public static Held in(@Nullable AccountState account) {
      return account == null
          ? new Held(Money.ZERO, 0)
          : new Held(account.balance(), account.certificates());
    }
  }
}
