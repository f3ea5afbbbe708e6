package dev.uncross.plumbing.view;

import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.money.Money;

/** What an account holds. The totals include what is reserved. */
public record Balances(
    Money cash, Money reservedCash, Money feesOwed, long certificates, long reservedCertificates) {

  public static Balances of(AccountState account) {
    return new Balances(
        account.cash(),
        account.reservedCash(),
        account.feesOwed(),
        account.certificates(),
        account.reservedCertificates());
  }

  public Money freeCash() {
    return cash.minus(reservedCash).atLeastZero();
  }
}
