package dev.uncross.plumbing.message;

import dev.uncross.format.Json;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.message.Announcement;
import java.util.List;
import java.util.Map;

/**
 * What an announcement says. It is kept with the personal data, since it may name somebody.
 *
 * @param documentsAdded how many it has ever had, so that no two get the same number
 */
public record AnnouncementContent(
    Words words, Map<Language, Words> translations, List<Attached> documents, int documentsAdded) {
  /** A title, and plain text with an empty line between its paragraphs. */
  public record Words(String title, String text) {
    public List<String> paragraphs() {
      return List.of(text.split("\n\\s*\n", -1));
    }
  }

  /** A PDF. Its id is the announcement's number, a hyphen and its own. */
  public record Attached(String documentId, String title, String fileRef, String digest) {}

  public static AnnouncementContent of(Announcement announcement, PersonalData personalData) {
    return Json.STORED.readValue(
        personalData.find(announcement.contentRef()).orElseThrow(), AnnouncementContent.class);
  }

  /**
   * The number of the announcement that a document is of; 0 for an id that can be no document's.
   */
  public static int announcementOf(String documentId) {
    return documentId.matches("\\d{1,9}-\\d+")
        ? Integer.parseInt(documentId.substring(0, documentId.indexOf('-')))
        : 0;
  }

  public String toJson() {
    return Json.STORED.writeValueAsString(this);
  }

  /** As it was written, unless it has been translated. */
  public Words in(Language language) {
    return translations.getOrDefault(language, words);
  }

  public Attached document(String documentId) {
    return documents.stream()
        .filter(document -> document.documentId().equals(documentId))
        .findAny()
        .orElseThrow(() -> Refusal.notFound("Document " + documentId));
  }
}
