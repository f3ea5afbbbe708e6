package dev.uncross.command.machinery.file;

import static java.util.stream.Collectors.joining;

import dev.uncross.plumbing.problem.Refusal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is wrong with a file, row by row. */
public final class RowErrors {
  private static final int MAX_LISTED = 100;

  record RowError(long row, @Nullable String column, String message) {}

  private final List<RowError> listed = new ArrayList<>();
  private long count;

  public void add(long row, @Nullable String column, String message) {
    if (count++ < MAX_LISTED) {
      listed.add(new RowError(row, column, message));
    }
  }

  long count() {
    return count;
  }

  public void refuseIfAny() {
    if (count > 0) {
      String first =
          listed.stream()
              .limit(3)
              .map(error -> "Row " + error.row() + ": " + error.message())
              .collect(joining(" "));
      throw Refusal.invalidFile(
              "Nothing was imported: the file has %s %s. %s"
                  .formatted(count, count == 1 ? "error" : "errors", first))
          .with(listed);
    }
  }
}
