package dev.uncross.plumbing.id;

import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.problem.Refusal;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The ids that clients choose. They are safe in a URL, a file name and a stream name. */
public final class Ids {
  private static final int MAX_LENGTH = 64;

  private Ids() {}

  public static boolean isValid(String id) {
    boolean onlyDots = true;
    for (int i = 0; i < id.length(); i++) {
      char c = id.charAt(i);
      if (c > 'z' || !(Character.isLetterOrDigit(c) || c == '.' || c == '-' || c == '_')) {
        return false;
      }
      onlyDots &= c == '.';
    }
    return !onlyDots && id.length() <= MAX_LENGTH;
  }

  public static String check(String field, String id) {
    if (!isValid(id)) {
      throw Refusal.invalid(
          field
              + " must be 1 to 64 letters, digits, dots, hyphens or underscores, and not only dots.");
    }
    return id;
  }

  /** The client's id, or a new one if it chose none. */
  public static String orNew(@Nullable String id) {
    // Such an id is no secret, so it can do without the lock and system call of a secure source.
    return id == null
        ? new UUID(ThreadLocalRandom.current().nextLong(), ThreadLocalRandom.current().nextLong())
            .toString()
        : id;
  }

  /** A new id of 32 characters, which fits the 35 of a bank's end-to-end reference. */
  public static String compact() {
    return UUID.randomUUID().toString().replace("-", "");
  }

  /** Nothing can have an id that is not valid. */
  public static void checkInPath(String name, String id) {
    if (!isValid(id)) {
      throw Refusal.notFound("The " + name + " " + Excerpt.of(id));
    }
  }
}
