package dev.uncross.command.message.letter;

import dev.uncross.command.message.outbox.Finished;
import dev.uncross.command.message.outbox.Finishing;
import dev.uncross.command.message.outbox.StoredMessage;
import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.document.PdfSheet;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import java.io.IOException;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/**
 * Sets a file's letters. No PDF is kept, so a copy has no letter of a holder who has been erased,
 * and no code lies in the database.
 */
@Component
record LetterFiles(JdbcOperations jdbc, Finishing finishing) {
  byte[] pdf(String marketId, int number) throws IOException {
    try (var sheet = new PdfSheet("Letters " + marketId + " " + number, Language.en.name())) {
      boolean first = true;
      for (StoredMessage message :
          jdbc.query(
              StoredMessage.SELECT + "market_id = ? and letter_file = ? order by owner, id",
              Columns.of(StoredMessage.class),
              marketId,
              number)) {
        Finished letter = finishing.of(message).orElse(null);
        if (letter != null) {
          if (!first) {
            sheet.turnPage();
          }
          LetterPdf.addTo(sheet, letter);
          first = false;
        }
      }
      if (first) {
        throw new Refusal(
            Code.NOT_FOUND,
            "No letter of file "
                + number
                + " can be made any more: its holders have been erased, or its codes are void.",
            "1.8");
      }
      return sheet.finish();
    }
  }
}
