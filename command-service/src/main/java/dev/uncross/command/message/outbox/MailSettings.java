package dev.uncross.command.message.outbox;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The venue's own part of sending mail. The server's part is Spring's {@code spring.mail.*}.
 *
 * @param from an address, perhaps with a name before it
 * @param perMinute the most that one node hands over
 */
@ConfigurationProperties("uncross.mail")
public record MailSettings(@Nullable String from, @DefaultValue("6000") int perMinute) {
  public MailSettings {
    if (perMinute < 1) {
      throw new IllegalArgumentException("uncross.mail.per-minute must be at least 1.");
    }
  }
}
