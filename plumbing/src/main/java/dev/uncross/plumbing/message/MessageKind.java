package dev.uncross.plumbing.message;

import dev.uncross.plumbing.personal.Topic;
import org.jspecify.annotations.Nullable;

/** What a message is about. */
public enum MessageKind {
  EXECUTION(null),
  ORDER_ENDED(Topic.orders),
  DEPOSIT(Topic.money),
  PAYMENT_MADE(Topic.money),
  PAYMENT_REFUSED(Topic.money),
  PAYMENT_HELD(Topic.money),
  DIVIDEND(Topic.money),
  TRANSFER(Topic.money),
  CORRECTION(Topic.money),
  REVOCATION(null),
  IBAN_CHANGED(null),
  ADDRESS_CHANGED(Topic.details),
  EMAIL_CHANGED(null),
  EMAIL_CONFIRMATION(null),
  FREEZE(null),
  RULE_CHANGE(null),
  SUSPENSION(Topic.news),
  ANNOUNCEMENT(Topic.news),
  STATEMENT(null),
  INVITATION(null),
  OFFERING(Topic.news),
  ALLOTMENT(null),
  APPLICATION_ENDED(Topic.orders);

  private final @Nullable Topic topic;

  MessageKind(@Nullable Topic topic) {
    this.topic = topic;
  }

  /**
   * Under which a holder can turn its e-mails off; null if it must reach them. One with an invoice
   * always must.
   */
  public @Nullable Topic topic() {
    return topic;
  }
}
