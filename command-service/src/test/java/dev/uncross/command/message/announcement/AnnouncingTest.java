package dev.uncross.command.message.announcement;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.command.Given;
import dev.uncross.command.MemoryMarket;
import dev.uncross.command.MemoryVenue;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.plumbing.document.PdfSheet;
import dev.uncross.plumbing.message.AnnouncementContent;
import dev.uncross.plumbing.personal.Language;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnnouncingTest {
  private final MemoryMarket market = MemoryMarket.create().open("ann", Given.ANN, 10);
  private final MemoryVenue venue = market.venue();

  @TempDir private Path folder;

  @Test
  void theSameTitleAgainIsWarnedOfUnlessTheFirstWasWithdrawn() {
    announce("Meeting", "Come.");
    announce("MEETING", "Do come.");
    assertThat(venue.warnings())
        .singleElement()
        .asString()
        .contains("Announcement 1 of 2027-01-04 has the same title");

    withdraw(1);
    withdraw(2);
    announce("Meeting", "Come later.");
    assertThat(venue.warnings()).isEmpty();
    assertThat(venue.findings()).isEmpty();
  }

  @Test
  void oneThatIsWithdrawnChangesNoMore() {
    announce("Meeting", "Come.");
    withdraw(1);

    assertThatThrownBy(() -> withdraw(1)).hasMessageContaining("has been withdrawn");
    assertThatThrownBy(
            () ->
                venue.run(
                    Translating.class,
                    new Translating.Request(
                        market.id(), 1, new Translating.Translation(Language.nl, "a", "b"))))
        .hasMessageContaining("has been withdrawn");
    assertThatThrownBy(() -> withdraw(2)).hasMessageContaining("Announcement 2");
  }

  @Test
  void aTitleIsOneLineAndATextIsPlain() {
    assertThatThrownBy(() -> announce("Meeting\r\nBcc: x@example.org", "Come."))
        .hasMessageContaining("title must not hold control characters");
    assertThatThrownBy(() -> announce("Meeting", "Come\0"))
        .hasMessageContaining("text must not hold control characters");
    assertThatThrownBy(() -> announce("Meeting", "x".repeat(5_001)))
        .hasMessageContaining("at most 5000");
    assertThat(
            new AnnouncementContent.Words(
                    "", Check.prose("text", " One\r\ntwo\r\n \r\n\r\nThree\n"))
                .paragraphs())
        .containsExactly("One\ntwo", "Three");
  }

  @Test
  void aDocumentIsAWholePdfThatIsAddedOnce() throws IOException {
    byte[] pdf;
    try (var sheet = new PdfSheet("Report", "en")) {
      pdf = sheet.finish();
    }
    for (byte[] other : List.of("Minutes".getBytes(UTF_8), Arrays.copyOf(pdf, pdf.length - 20))) {
      assertThatThrownBy(
              () -> AttachingDocument.read(Files.write(folder.resolve("other.pdf"), other)))
          .hasMessageContaining("no PDF");
    }
    announce("Meeting", "Come.");
    var request =
        new AttachingDocument.Request(
            market.id(),
            1,
            "Report",
            AttachingDocument.read(Files.write(folder.resolve("report.pdf"), pdf)),
            "digest");

    assertThat(venue.run(AttachingDocument.class, request).get("documentId").asString())
        .isEqualTo("1-1");
    assertThatThrownBy(() -> venue.run(AttachingDocument.class, request))
        .hasMessageContaining("as document 1-1");
    venue.run(RemovingDocument.class, new RemovingDocument.Request(market.id(), "1-1"));
    assertThat(venue.run(AttachingDocument.class, request).get("documentId").asString())
        .isEqualTo("1-2");
  }

  private void announce(String title, String text) {
    venue.run(
        Announcing.class,
        new Announcing.Request(
            market.id(), new Announcing.NewAnnouncement(title, text, null, null)));
  }

  private void withdraw(int number) {
    venue.run(
        WithdrawingAnnouncement.class,
        new WithdrawingAnnouncement.Request(market.id(), number, MemoryMarket.WHY));
  }
}
