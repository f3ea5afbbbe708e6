package dev.uncross.standalone.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.command.message.outbox.MailServer;
import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.http.Downloads;
import dev.uncross.plumbing.problem.Refusal;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.Part;
import jakarta.mail.internet.MimeMessage;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;

/**
 * Stands in for a mail server, and shows what it was given. It keeps the latest mails in memory,
 * and sends nothing anywhere.
 */
@Controller
@ConditionalOnBooleanProperty(SandboxMailbox.SETTING)
public class SandboxMailbox implements MailServer {
  public static final String SETTING = "uncross.sandbox.mailbox";
  private static final int KEPT = 3_000;
  private static final int SHOWN = 100;

  private final NavigableMap<Integer, Caught> mails = new ConcurrentSkipListMap<>();
  private int count;

  /** The parts are by their media types' last words: plain, html and pdf. */
  public record Caught(int number, String to, String subject, Map<String, byte[]> parts) {}

  @Override
  public void send(MimeMessage mail) throws MessagingException {
    Map<String, byte[]> parts = new LinkedHashMap<>();
    try {
      collect(mail, parts);
    } catch (IOException e) {
      throw new MessagingException("The mail cannot be read", e);
    }
    mails.put(
        ++count,
        new Caught(
            count,
            mail.getRecipients(Message.RecipientType.TO)[0].toString(),
            mail.getSubject(),
            parts));
    mails.remove(count - KEPT);
  }

  @Public
  @GetMapping("/sandbox/mail")
  String list(@RequestParam(defaultValue = "") String to, HttpServletRequest request, Model model) {
    SandboxToolbar.requireLoopback(request);
    model
        .addAttribute("to", to)
        .addAttribute(
            "mails",
            mails.descendingMap().values().stream()
                .filter(mail -> mail.to().contains(to.strip()))
                .limit(SHOWN)
                .toList());
    return "sandbox-mail";
  }

  @Public
  @GetMapping("/sandbox/mail/{number}/{part}")
  ResponseEntity<byte[]> part(
      @PathVariable int number, @PathVariable String part, HttpServletRequest request) {
    SandboxToolbar.requireLoopback(request);
    byte[] content =
        Optional.ofNullable(mails.get(number))
            .map(mail -> mail.parts().get(part))
            .orElseThrow(() -> Refusal.notFound("This mail"));
    return part.equals("pdf")
        ? Downloads.of("mail-" + number + ".pdf", MediaType.APPLICATION_PDF, content)
        : ResponseEntity.ok()
            .contentType(new MediaType("text", part, UTF_8))
            .header("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'")
            .body(content);
  }

  private static void collect(Part part, Map<String, byte[]> parts)
      throws MessagingException, IOException {
    if (part.getContent() instanceof Multipart several) {
      for (int i = 0; i < several.getCount(); i++) {
        collect(several.getBodyPart(i), parts);
      }
    } else {
      try (InputStream bytes = part.getInputStream()) {
        parts.put(
            MediaType.parseMediaType(part.getContentType()).getSubtype(), bytes.readAllBytes());
      }
    }
  }
}
