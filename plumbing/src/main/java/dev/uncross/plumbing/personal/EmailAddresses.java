package dev.uncross.plumbing.personal;

import dev.uncross.plumbing.problem.Refusal;
import java.net.IDN;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads an e-mail address as people type it. What it lets through is safe in a header and in an
 * SMTP command.
 */
public final class EmailAddresses {
  private static final int MAX_LENGTH = 254;
  private static final Pattern ADDRESS =
      Pattern.compile(
          "[\\w!#$%&'*+/=?^`{|}~-]++(\\.[\\w!#$%&'*+/=?^`{|}~-]++)*+@([a-z0-9-]++\\.)++[a-z][a-z0-9-]++");

  private EmailAddresses() {}

  /** Null for one that is left out or blank. */
  public static @Nullable Email optional(@Nullable String typed) {
    return typed == null || typed.isBlank()
        ? null
        : Email.of(
            parse(typed)
                .orElseThrow(
                    () -> Refusal.invalid("email must be one address, such as name@example.org.")));
  }

  /** With its domain in lower-case ASCII. */
  public static Optional<String> parse(String typed) {
    if (typed.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    String bare = typed.replaceAll("^[\\s\\h]*(mailto:)?|[\\s\\h]+$", "");
    int domain = bare.lastIndexOf('@') + 1;
    try {
      return Optional.of(
              bare.substring(0, domain)
                  + IDN.toASCII(bare.substring(domain), IDN.USE_STD3_ASCII_RULES)
                      .toLowerCase(Locale.ROOT))
          .filter(address -> address.length() <= MAX_LENGTH && ADDRESS.matcher(address).matches());
    } catch (IllegalArgumentException noDomain) {
      return Optional.empty();
    }
  }
}
