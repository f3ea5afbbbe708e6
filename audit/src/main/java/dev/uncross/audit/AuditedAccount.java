package dev.uncross.audit;

import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Price;
import java.math.BigDecimal;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The audit's own picture of an account, in plain numbers. */
final class AuditedAccount {
  private static final SecureRandom RANDOM = new SecureRandom();

  /** In the fingerprints of {@link HoldingsAudit}. */
  final long weight = RANDOM.nextLong();

  final String accountId;
  String memberId;
  long sequence;

  @Nullable String ibanRef;
  boolean ibanGiven;

  /** The position of the deposit that last gave it its IBAN. */
  long ibanFixedAt;

  BigDecimal balance = BigDecimal.ZERO;
  long certificates;
  @Nullable Resting order;

  /** What its applications to issues ask for and reserve, and what those to buy-backs offer. */
  long subscribed;

  BigDecimal subscribedCash = BigDecimal.ZERO;
  long tendered;

  /** The newcomer whose request it was opened for, until they are linked. */
  @Nullable String newcomer;

  boolean closed;
  boolean frozen;
  boolean erased;
  boolean linked;
  @Nullable Instant invitedUntil;
  List<String> formerMembers = List.of();
  Instant changedAt;

  /** When cash last moved, or an order last changed or was valid. */
  Instant activeAt;

  long invoices;

  /** The sum of the amounts and fees on its invoices. */
  BigDecimal invoiced = BigDecimal.ZERO;

  /** An order in the book. */
  static final class Resting {
    final String orderId;
    final boolean buys;
    final long limitCents;
    final LocalDate validUntil;
    final long position;
    long remaining;
    BigDecimal reserved;
    boolean standardFeeCharged;

    Resting(OrderPlaced placed, long position) {
      this.orderId = placed.orderId();
      this.buys = placed.side() == Side.BUY;
      this.limitCents = placed.limitPrice().cents();
      this.validUntil = placed.validUntil();
      this.position = position;
      this.remaining = placed.quantity();
      this.reserved = placed.reservedCash().euros();
      this.standardFeeCharged = placed.standardFee() != null;
    }

    boolean accepts(long cents) {
      return buys ? cents <= limitCents : cents >= limitCents;
    }
  }

  AuditedAccount(AccountOpened opened) {
    this.accountId = opened.accountId().intern();
    this.memberId = opened.memberId().intern();
    this.ibanRef = opened.ibanRef();
    this.ibanGiven = ibanRef != null;
    this.certificates = opened.certificates();
    this.changedAt = opened.at();
    this.activeAt = opened.at();
  }

  void moveTo(String other) {
    formerMembers = Stream.concat(formerMembers.stream(), Stream.of(memberId)).toList();
    memberId = other.intern();
  }

  boolean hasBeenWith(String member) {
    return memberId.equals(member) || formerMembers.contains(member);
  }

  void invoice(BigDecimal sum) {
    invoices++;
    invoiced = invoiced.add(sum);
  }

  BigDecimal reservedCash() {
    return order == null ? subscribedCash : subscribedCash.add(order.reserved);
  }

  boolean hasApplications() {
    return subscribed + tendered > 0;
  }

  long reservedCertificates() {
    return tendered + (order == null || order.buys ? 0 : order.remaining);
  }

  Expected.Account expected() {
    return new Expected.Account(
        memberId,
        balance,
        certificates,
        reservedCash(),
        reservedCertificates(),
        invoices,
        invoiced,
        order == null
            ? null
            : new Expected.Order(
                order.orderId,
                order.buys ? Side.BUY : Side.SELL,
                new Price(order.limitCents),
                order.remaining));
  }
}
