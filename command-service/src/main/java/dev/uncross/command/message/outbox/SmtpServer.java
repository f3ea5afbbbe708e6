package dev.uncross.command.message.outbox;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.mail.MessagingException;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeMessage;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.mail.javamail.JavaMailSenderImpl;
import org.springframework.util.StringUtils;

/**
 * The server of {@code spring.mail.*}. Spring's own sender would connect for each mail, or else not
 * say of each when it is taken.
 */
final class SmtpServer implements MailServer {
  private static final Logger log = LoggerFactory.getLogger(SmtpServer.class);

  /** Servers limit this, each in its own way. */
  private static final int MAILS_A_CONNECTION = 100;

  private final JavaMailSenderImpl settings;
  private final String protocol;
  private @Nullable Transport transport;
  private int sent;

  SmtpServer(JavaMailSenderImpl settings) {
    this.settings = settings;
    this.protocol = requireNonNullElse(settings.getProtocol(), "smtp");
    Properties properties = settings.getSession().getProperties();
    String factory = "mail." + protocol + ".socketFactory";
    if (!properties.containsKey(factory + ".class")) {
      properties.put(factory, new PromptSockets());
      properties.put(factory + ".fallback", "false");
    }
  }

  @Override
  public void connect() throws MessagingException {
    if (sent >= MAILS_A_CONNECTION) {
      disconnect();
    }
    if (transport == null) {
      Transport opened = settings.getSession().getTransport(protocol);
      boolean anonymous = !StringUtils.hasText(settings.getUsername());
      opened.connect(
          settings.getHost(),
          settings.getPort(),
          anonymous ? null : settings.getUsername(),
          anonymous ? null : settings.getPassword());
      transport = opened;
    }
  }

  @Override
  public void send(MimeMessage mail) throws MessagingException {
    sent++;
    requireNonNull(transport).sendMessage(mail, mail.getAllRecipients());
  }

  @Override
  public void disconnect() {
    try {
      if (transport != null) {
        transport.close();
      }
    } catch (MessagingException e) {
      log.debug("The mail server did not say goodbye", e);
    }
    transport = null;
    sent = 0;
  }
}
