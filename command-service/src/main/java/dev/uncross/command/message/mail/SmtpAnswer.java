package dev.uncross.command.message.mail;

import static java.util.function.Predicate.not;

import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.eclipse.angus.mail.smtp.SMTPSenderFailedException;

/**
 * What a mail server said as it turned a mail down.
 *
 * @param toRecipient whether it said so when it was given the address
 */
record SmtpAnswer(int code, String text, boolean toRecipient) {
  private static final Pattern STATUS = Pattern.compile("\\b[45]\\.\\d{1,3}\\.\\d{1,3}\\b");

  /**
   * In RFC 3463 and 7505: no such mailbox or system, bad syntax, moved, no mail for the domain, and
   * disabled.
   */
  private static final Set<String> BAD_ADDRESS =
      Set.of("5.1.1", "5.1.2", "5.1.3", "5.1.6", "5.1.10", "5.2.1");

  private static final Pattern OUR_FAULT =
      Pattern.compile("(?i)relay|auth|sender|quota|limit|spam|block|polic|denied");

  /** Empty if the server said nothing, as when the line broke. */
  static Optional<SmtpAnswer> in(Throwable failure) {
    for (Throwable each = failure; each != null; each = each.getCause()) {
      if (each instanceof SMTPAddressFailedException refused) {
        return Optional.of(new SmtpAnswer(refused.getReturnCode(), tidy(each), true));
      } else if (each instanceof SMTPSendFailedException refused) {
        return Optional.of(new SmtpAnswer(refused.getReturnCode(), tidy(each), false));
      } else if (each instanceof SMTPSenderFailedException refused) {
        return Optional.of(new SmtpAnswer(refused.getReturnCode(), tidy(each), false));
      }
    }
    return Optional.empty();
  }

  /**
   * A server that will not relay for us answers 550 to every address too. That must not send the
   * whole register to the post.
   */
  boolean refusesTheAddress() {
    return toRecipient
        && code / 100 == 5
        && status()
            .filter(not("5.0.0"::equals))
            .map(BAD_ADDRESS::contains)
            .orElseGet(
                () ->
                    Set.of(550, 551, 553).contains(code)
                        && !OUR_FAULT.matcher(text.replaceAll("\\S+@\\S+", "")).find());
  }

  String codes() {
    return code + status().map(found -> " " + found).orElse("");
  }

  private Optional<String> status() {
    return STATUS.matcher(text).results().map(MatchResult::group).findFirst();
  }

  private static String tidy(Throwable failure) {
    String text = String.valueOf(failure.getMessage()).replaceAll("[\\s\\p{Cc}]+", " ").strip();
    return text.substring(0, Math.min(text.length(), 300));
  }
}
