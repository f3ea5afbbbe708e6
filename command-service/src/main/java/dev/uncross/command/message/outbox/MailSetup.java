package dev.uncross.command.message.outbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.problem.CannotStart;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.io.UnsupportedEncodingException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.mail.javamail.JavaMailSenderImpl;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/**
 * Whether the venue sends mail, through what and as whom. A start with only a part of these
 * settings fails.
 */
@Component
public class MailSetup {
  private final @Nullable MailServer server;
  private final MailSettings settings;
  private final String siteUrl;

  MailSetup(
      ObjectProvider<JavaMailSenderImpl> smtp,
      ObjectProvider<MailServer> other,
      MailSettings settings,
      @Value("${uncross.site-url:}") String siteUrl) {
    this.server =
        smtp.stream()
            .filter(sender -> StringUtils.hasText(sender.getHost()))
            .<MailServer>map(SmtpServer::new)
            .findAny()
            .orElseGet(other::getIfAvailable);
    this.settings = settings;
    this.siteUrl = StringUtils.trimTrailingCharacter(siteUrl.strip(), '/');
    if ((server != null || !this.siteUrl.isEmpty())
        && !this.siteUrl.matches("https?://[\\w.:\\[\\]-]+")) {
      throw new CannotStart(
          "Set uncross.site-url to where holders find the pages, such as https://market.example.org. Messages link to it.");
    }
    if (server != null) {
      parse(settings);
    }
  }

  public Optional<MailServer> server() {
    return Optional.ofNullable(server);
  }

  public boolean mails() {
    return server != null;
  }

  public InternetAddress from() {
    return parse(settings);
  }

  /** The time between two mails. */
  public Duration pace() {
    return Duration.ofMinutes(1).dividedBy(settings.perMinute());
  }

  /** Empty if the venue has not been told its own address. */
  public Optional<String> urlOf(String path) {
    return siteUrl.isEmpty() ? Optional.empty() : Optional.of(siteUrl + path);
  }

  private static InternetAddress parse(MailSettings settings) {
    try {
      var from = new InternetAddress(requireNonNullElse(settings.from(), ""), true);
      from.validate();
      return new InternetAddress(from.getAddress(), from.getPersonal(), UTF_8.name());
    } catch (AddressException | UnsupportedEncodingException e) {
      throw new CannotStart(
          "Set uncross.mail.from to the address that mail comes from, such as market@example.org. "
              + e.getMessage());
    }
  }
}
