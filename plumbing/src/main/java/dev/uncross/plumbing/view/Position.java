package dev.uncross.plumbing.view;

import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.money.Money;

/** What an account holds. The totals include what is reserved. */
public record Position(
    Money cash, Money reservedCash, Money feesOwed, long certificates, long reservedCertificates) {

  public static Position of(AccountState account) {
    return new Position(
        account.cash(),
        account.reservedCash(),
        account.feesOwed(),
        account.certificates(),
        account.reservedCertificates());
  }
}
