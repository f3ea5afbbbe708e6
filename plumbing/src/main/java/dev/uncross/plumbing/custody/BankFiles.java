package dev.uncross.plumbing.custody;

import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.springframework.stereotype.Component;

/**
 * The files that the bank sent, as they were imported. They name people, so they are kept with the
 * personal data. A file's name is its day, its kind and its number, as in {@code
 * 2027-01-04-statement-000012.xml}.
 */
@Component
public record BankFiles(PersonalData personalData) {
  /** Of those that have not been erased, in order. */
  public List<String> names(String marketId) {
    return personalData.filesUnder(refOf(marketId, "")).stream()
        .map(ref -> ref.substring(ref.lastIndexOf('/') + 1))
        .toList();
  }

  public InputStream open(String marketId, String name) throws IOException {
    return new GZIPInputStream(
        new ByteArrayInputStream(
            personalData
                .file(refOf(marketId, name))
                .orElseThrow(() -> Refusal.notFound("The bank's file " + name))));
  }

  /** Where one is kept, with gzip. The beginning of a name gives the beginning of that. */
  public static String refOf(String marketId, String name) {
    return "bank/" + marketId + "/" + name;
  }
}
