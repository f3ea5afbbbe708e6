package dev.uncross.plumbing.text;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.personal.Language;
import jakarta.servlet.http.HttpServletRequest;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The header with which a page has a write explained to a person: its refusal, or what its dry run
 * would do.
 */
public final class Words {
  public static final String HEADER = "Uncross-Language";

  private Words() {}

  /** Null unless the request asks for a language that there is. */
  public static @Nullable Formats askedBy(HttpServletRequest request) {
    String asked = request.getHeader(HEADER);
    return asked == null
        ? null
        : Stream.of(Language.values())
            .filter(language -> language.name().equals(asked))
            .findAny()
            .map(
                language ->
                    Caller.find().filter(Caller::isStaff).isPresent()
                        ? Formats.STAFF
                        : Formats.in(language))
            .orElse(null);
  }
}
