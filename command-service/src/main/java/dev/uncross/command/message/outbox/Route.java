package dev.uncross.command.message.outbox;

import dev.uncross.plumbing.message.Delivery;
import dev.uncross.plumbing.message.MessageKind;
import dev.uncross.plumbing.personal.Email;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Topic;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The way by which a message goes, and the e-mail address if that is the way. */
public record Route(Delivery delivery, @Nullable String email, @Nullable String emailId) {
  /**
   * By e-mail where that works and is wanted. Otherwise what must reach its reader goes by letter,
   * and the rest stays in the inbox.
   *
   * @param refused the ids of e-mail addresses that do not work
   * @param mails whether the venue has a mail server. Without one, it misses nobody's address.
   */
  public static Route of(
      MessageKind kind,
      @Nullable Topic topic,
      @Nullable Holder reader,
      Set<String> refused,
      boolean mails) {
    boolean confirms = kind == MessageKind.EMAIL_CONFIRMATION;
    Email email =
        reader == null
            ? null
            : !confirms
                ? reader.email()
                : reader.unconfirmed() == null ? null : reader.unconfirmed().email();
    if (mails
        && reader != null
        && email != null
        && !refused.contains(email.id())
        && (topic == null || reader.wants(topic))) {
      return new Route(Delivery.EMAIL_WAITING, email.address(), email.id());
    } else if (confirms || topic != null) {
      return by(Delivery.INBOX);
    } else if (reader != null && reader.address() != null) {
      return by(Delivery.LETTER_WAITING);
    }
    // News of another e-mail address is for whoever was reached before, so it waits for no later
    // one.
    return by(mails && kind != MessageKind.EMAIL_CHANGED ? Delivery.NO_ADDRESS : Delivery.INBOX);
  }

  static Route by(Delivery delivery) {
    return new Route(delivery, null, null);
  }
}
