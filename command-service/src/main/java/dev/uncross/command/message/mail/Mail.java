package dev.uncross.command.message.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.uncross.command.message.outbox.Finished;
import dev.uncross.command.message.outbox.MailSetup;
import dev.uncross.plumbing.http.Routes;
import jakarta.activation.DataHandler;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.util.ByteArrayDataSource;
import java.io.IOException;
import java.util.Base64;
import java.util.Properties;
import java.util.regex.Pattern;

/** A message as an e-mail: plain text, HTML, and its document. */
final class Mail extends MimeMessage {
  private static final Session NO_SESSION = Session.getInstance(new Properties());

  private final String id;

  private Mail(String id) {
    super(NO_SESSION);
    this.id = id;
  }

  static MimeMessage of(Finished message, MailSetup setup) throws MessagingException, IOException {
    InternetAddress from = setup.from();
    var mail =
        new Mail(
            "<"
                + message.stored().uuid()
                + from.getAddress().substring(from.getAddress().lastIndexOf('@'))
                + ">");
    mail.setFrom(
        new InternetAddress(
            from.getAddress(),
            requireNonNullElse(from.getPersonal(), message.venue().name()),
            UTF_8.name()));
    mail.setRecipient(
        Message.RecipientType.TO, new InternetAddress(message.stored().route().email(), true));
    mail.subject(message.subject());
    mail.setHeader("Content-Language", message.content().language().name());
    mail.setHeader("Auto-Submitted", "auto-generated");
    String unsubscribe =
        message.stored().topic() == null || message.stored().to().isMember()
            ? null
            : setup
                .urlOf(
                    Routes.UNSUBSCRIBE
                        + "?token="
                        + message.stored().token()
                        + "&lang="
                        + message.content().language())
                .orElseThrow();
    if (unsubscribe != null) {
      mail.setHeader("List-Unsubscribe", "<" + unsubscribe + ">");
      mail.setHeader("List-Unsubscribe-Post", "List-Unsubscribe=One-Click");
    }
    var words =
        new MimeMultipart(
            "alternative",
            text(MailBody.plain(message, unsubscribe), "plain"),
            text(MailBody.html(message, unsubscribe), "html"));
    mail.setContent(
        message.attachment() == null ? words : withAttachment(words, message.attachment()));
    mail.saveChanges();
    return mail;
  }

  @Override
  protected void updateMessageID() throws MessagingException {
    setHeader("Message-ID", id);
  }

  /**
   * Text that looks like an encoded word would be decoded by its reader, so that is encoded once
   * more.
   */
  private void subject(String subject) throws MessagingException {
    if (!subject.contains("=?")) {
      setSubject(subject, UTF_8.name());
      return;
    }
    setHeader(
        "Subject",
        Pattern.compile("(?s).{1,10}")
            .matcher(subject)
            .results()
            .map(
                part ->
                    "=?UTF-8?B?"
                        + Base64.getEncoder().encodeToString(part.group().getBytes(UTF_8))
                        + "?=")
            .collect(joining("\r\n ")));
  }

  private static MimeBodyPart text(String text, String subtype) throws MessagingException {
    var part = new MimeBodyPart();
    part.setText(text, UTF_8.name(), subtype);
    part.setHeader("Content-Transfer-Encoding", "quoted-printable");
    return part;
  }

  private static MimeMultipart withAttachment(MimeMultipart words, Finished.Attachment attachment)
      throws MessagingException, IOException {
    var body = new MimeBodyPart();
    body.setContent(words);
    var pdf = new MimeBodyPart();
    pdf.setDataHandler(
        new DataHandler(new ByteArrayDataSource(attachment.pdf(), "application/pdf")));
    pdf.setHeader("Content-Transfer-Encoding", "base64");
    pdf.setFileName(attachment.fileName());
    return new MimeMultipart("mixed", body, pdf);
  }
}
