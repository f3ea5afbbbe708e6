package dev.uncross.command.message.outbox;

import dev.uncross.plumbing.document.PdfSheet;
import dev.uncross.plumbing.message.Content;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.shared.venue.VenueDetails;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A message with all that an e-mail or a letter adds to it.
 *
 * @param subject with the market's name
 * @param reference which account it is about; null for a member
 * @param link null if the venue does not know its own address
 */
public record Finished(
    StoredMessage stored,
    Content content,
    Holder reader,
    VenueDetails venue,
    String subject,
    @Nullable String reference,
    @Nullable Link link,
    @Nullable Attachment attachment) {
  /** The code is for somebody who has it on paper, and must type it. */
  public record Link(String label, String url, @Nullable String code) {}

  public interface Pages {
    void addTo(PdfSheet sheet) throws IOException;
  }

  /** An invoice or a statement, which is set only when it is needed. */
  public record Attachment(String fileName, String title, Language language, Pages pages) {
    public byte[] pdf() throws IOException {
      try (var sheet = new PdfSheet(title, language.name())) {
        pages.addTo(sheet);
        return sheet.finish();
      }
    }
  }

  public Formats f() {
    return Formats.in(content.language());
  }

  /** The paragraphs between the figures and the link. */
  public List<String> closing() {
    return Stream.concat(
            content.next().stream(),
            Stream.ofNullable(attachment)
                .map(enclosed -> f().say("mail.enclosed", enclosed.title())))
        .toList();
  }

  public String sender() {
    return venue.name() + ", " + venue.street() + ", " + venue.postalCode() + " " + venue.city();
  }
}
