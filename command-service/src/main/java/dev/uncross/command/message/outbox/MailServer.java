package dev.uncross.command.message.outbox;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;

/** Takes mail, from one thread at a time. */
public interface MailServer {
  /** Fails if no mail at all can be handed over now. */
  default void connect() throws MessagingException {}

  void send(MimeMessage mail) throws MessagingException;

  default void disconnect() {}
}
