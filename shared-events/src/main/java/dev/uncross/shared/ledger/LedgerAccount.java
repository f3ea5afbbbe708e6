package dev.uncross.shared.ledger;

/** The chart of accounts. Debits are positive, so what the venue owes has a negative balance. */
public enum LedgerAccount {
  /** Every line that the custodian's statements have shown. */
  BANK("assets:bank"),
  /** Deposits that were booked by hand and are on no statement yet. */
  DEPOSITS_AWAITED("assets:deposits-awaited"),
  /** What the issuer owes for dividends and offerings, less what it has paid in or is owed. */
  ISSUER("assets:issuer"),
  /** Participants' cash, less what they owe. */
  PARTICIPANTS("liabilities:participants"),
  /** The other side of every execution; zero once a round is settled. */
  CLEARING("liabilities:clearing"),
  SUSPENSE("liabilities:suspense"),
  PAYMENTS_UNDER_WAY("liabilities:payments-under-way"),
  /** Tax withheld, less what has been passed on. */
  TAX("liabilities:tax"),
  FEES("income:fees"),
  /** What the venue has paid into the custodian's account, less what it has taken out. */
  VENUE("equity:venue"),
  /** What the venue has given to accounts or taken from them by cash corrections. */
  CORRECTIONS("equity:corrections");

  private final String title;

  LedgerAccount(String title) {
    this.title = title;
  }

  /** Its name for accountants. */
  public String title() {
    return title;
  }
}
