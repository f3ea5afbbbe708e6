package dev.uncross.command.message.announcement;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.message.announcement.Announcements.ChangedAnnouncement;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.message.AnnouncementContent;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.event.Streams;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.springframework.stereotype.Component;

/** Adds a PDF to an announcement's page. */
@Component
public record AttachingDocument(Announcements announcements)
    implements UseCase<AttachingDocument.Request, ChangedAnnouncement> {
  private static final int MAX_MEGABYTES = 20;

  /** The digest is that of the file. */
  public record Request(String marketId, int number, String title, ByteBuffer pdf, String digest)
      implements Personal {
    public Request {
      Check.text("title", title);
    }
  }

  /** Refuses a file that holders could not open. */
  public static ByteBuffer read(Path file) throws IOException {
    if (Files.size(file) > MAX_MEGABYTES << 20) {
      throw new Refusal(Code.TOO_LARGE, "A document may be at most " + MAX_MEGABYTES + " MB.");
    }
    byte[] bytes = Files.readAllBytes(file);
    try (PDDocument pdf = Loader.loadPDF(bytes)) {
      if (pdf.getNumberOfPages() > 0
          && new String(
                  bytes, Math.max(0, bytes.length - 1024), Math.min(1024, bytes.length), ISO_8859_1)
              .contains("%%EOF")) {
        return ByteBuffer.wrap(bytes);
      }
    } catch (IOException | RuntimeException unreadable) {
      // It is said below.
    }
    throw Refusal.invalidFile(
        "The file is no PDF, or is cut off, or needs a password. Save it as a PDF that anybody can open.");
  }

  @Override
  public ChangedAnnouncement decide(Transaction transaction, Caller caller, Request request) {
    byte[] bytes = new byte[request.pdf().remaining()];
    request.pdf().duplicate().get(bytes);
    AnnouncementContent content =
        announcements.amend(
            transaction,
            request.marketId(),
            request.number(),
            old -> {
              old.documents().stream()
                  .filter(document -> document.digest().equals(request.digest()))
                  .findAny()
                  .ifPresent(
                      twin -> {
                        throw new Refusal(
                            Code.ALREADY_EXISTS,
                            "The announcement has this file already, as document "
                                + twin.documentId()
                                + ".");
                      });
              var added =
                  new AnnouncementContent.Attached(
                      request.number() + "-" + (old.documentsAdded() + 1),
                      request.title(),
                      Vault.of(transaction)
                          .keepFile(Streams.announcements(request.marketId()), bytes),
                      request.digest());
              return new AnnouncementContent(
                  old.words(),
                  old.translations(),
                  Stream.concat(old.documents().stream(), Stream.of(added)).toList(),
                  old.documentsAdded() + 1);
            });
    return new ChangedAnnouncement(
        request.number(), content.documents().get(content.documents().size() - 1).documentId());
  }
}
