package dev.uncross.command.custody.bankfile;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.uncross.command.machinery.file.Zips;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.plumbing.custody.BankFiles;
import dev.uncross.shared.calendar.Amsterdam;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Base64;
import java.util.zip.GZIPOutputStream;

/**
 * A bank's file as it came, in a form that can wait in a proposal.
 *
 * @param packed with gzip, in Base64
 */
public record Original(String extension, String packed) {
  public static Original of(Path file) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(Base64.getEncoder().wrap(bytes))) {
      Files.copy(file, out);
    }
    return new Original(Zips.isZip(file) ? "zip" : "xml", bytes.toString(US_ASCII));
  }

  /**
   * Keeps it for the retention period. The title tells it from the market's other files of the day.
   */
  public void keep(Transaction transaction, String marketId, String title) {
    LocalDate today = Amsterdam.dateOf(transaction.now());
    Vault.of(transaction)
        .keepFile(
            BankFiles.refOf(marketId, today + "-" + title + "." + extension),
            Vault.requestsOf(today),
            Base64.getDecoder().decode(packed));
  }
}
