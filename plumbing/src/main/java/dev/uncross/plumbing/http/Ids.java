package dev.uncross.plumbing.http;

import dev.uncross.plumbing.json.JsonErrors;
import dev.uncross.plumbing.problem.Refusal;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ids that clients choose. They are safe in a URL, a file name and a stream name. */
public final class Ids {
  private static final Pattern ID = Pattern.compile("(?!\\.+$)[A-Za-z0-9._-]{1,64}");

  private Ids() {}

  public static boolean isValid(String id) {
    return ID.matcher(id).matches();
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
    return id == null ? UUID.randomUUID().toString() : id;
  }

  /** A new id of 32 characters, which fits the 35 of a bank's end-to-end reference. */
  public static String compact() {
    return UUID.randomUUID().toString().replace("-", "");
  }

  /** Nothing can have an id that is not valid. */
  public static void checkInPath(String name, String id) {
    if (!isValid(id)) {
      throw Refusal.notFound("The " + name + " " + JsonErrors.abbreviate(id));
    }
  }
}
