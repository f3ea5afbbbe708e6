package dev.uncross.shared.account;

/** Why certificates move without a trade (rule 8.2). */
public enum TransferGround {
  GIFT,
  DIVORCE,
  INHERITANCE,
  OTHER
}
