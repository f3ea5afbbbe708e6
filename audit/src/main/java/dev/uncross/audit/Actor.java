package dev.uncross.audit;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Who caused an event, read from the form in which the journal has it.
 *
 * @param role null if it is in no known form
 * @param scope a member's id, an issuer's market, or a participant's market and account with a
 *     colon between them
 */
record Actor(@Nullable Kind role, String scope) {
  private static final Pattern FORM =
      Pattern.compile(
          "system|(?:operator|compliance|person|(?:member|issuer):([\\w.-]+)|participant:([\\w.-]+:[\\w.-]+)):[^:]*");

  enum Kind {
    SYSTEM,
    OPERATOR,
    COMPLIANCE,
    MEMBER,
    PARTICIPANT,
    PERSON,
    ISSUER
  }

  static Actor parse(String actor) {
    Matcher form = FORM.matcher(actor);
    return form.matches()
        ? new Actor(
            Kind.valueOf(actor.split(":", 2)[0].toUpperCase(Locale.ROOT)),
            requireNonNullElse(form.group(1), requireNonNullElse(form.group(2), "")))
        : new Actor(null, "");
  }
}
