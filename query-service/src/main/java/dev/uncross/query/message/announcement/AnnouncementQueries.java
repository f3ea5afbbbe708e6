package dev.uncross.query.message.announcement;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.message.AnnouncementContent;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.message.Announcement;
import dev.uncross.shared.message.MessageEvent.AnnouncementWithdrawn;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Announcements are few, so they are folded from their stream each time. */
@Component
public record AnnouncementQueries(
    MarketQueries markets, JournalReader journal, PersonalData personalData) {

  /** One that has been withdrawn keeps only its title. */
  public record AnnouncementView(
      int number,
      String title,
      @Nullable String text,
      boolean post,
      Instant publishedAt,
      List<TranslationView> translations,
      List<DocumentView> documents,
      @Nullable Instant withdrawnAt,
      @Nullable String withdrawalReason) {
    public AnnouncementContent.Words in(Language language) {
      return translations.stream()
          .filter(each -> each.language() == language)
          .map(each -> new AnnouncementContent.Words(each.title(), each.text()))
          .findAny()
          .orElseGet(() -> new AnnouncementContent.Words(title, requireNonNullElse(text, "")));
    }
  }

  public record TranslationView(Language language, String title, String text) {}

  public record DocumentView(String documentId, String title) {}

  public Listing<AnnouncementView> announcements(String marketId, Paging paging) {
    return paging.of(all(marketId).stream(), Announcement::number).map(this::viewOf);
  }

  public AnnouncementView announcement(String marketId, int number) {
    return viewOf(
        find(marketId, number).orElseThrow(() -> Refusal.notFound("Announcement " + number)));
  }

  byte[] document(String marketId, String documentId) {
    return find(marketId, AnnouncementContent.announcementOf(documentId))
        .filter(announcement -> announcement.withdrawal() == null)
        .flatMap(
            announcement ->
                personalData.file(
                    AnnouncementContent.of(announcement, personalData)
                        .document(documentId)
                        .fileRef()))
        .orElseThrow(() -> Refusal.notFound("Document " + documentId));
  }

  private Optional<Announcement> find(String marketId, int number) {
    return all(marketId).stream().filter(each -> each.number() == number).findAny();
  }

  private List<Announcement> all(String marketId) {
    markets.state(marketId);
    return Announcement.fold(
        journal.stream(Streams.announcements(marketId)).stream().map(StoredEvent::decode).toList());
  }

  private AnnouncementView viewOf(Announcement announcement) {
    AnnouncementContent content = AnnouncementContent.of(announcement, personalData);
    AnnouncementWithdrawn withdrawal = announcement.withdrawal();
    if (withdrawal != null) {
      return new AnnouncementView(
          announcement.number(),
          content.words().title(),
          null,
          announcement.post(),
          announcement.publishedAt(),
          List.of(),
          List.of(),
          withdrawal.at(),
          personalData.find(withdrawal.reasonRef()).orElseThrow());
    }
    return new AnnouncementView(
        announcement.number(),
        content.words().title(),
        content.words().text(),
        announcement.post(),
        announcement.publishedAt(),
        content.translations().entrySet().stream()
            .map(
                each ->
                    new TranslationView(
                        each.getKey(), each.getValue().title(), each.getValue().text()))
            .toList(),
        content.documents().stream()
            .map(document -> new DocumentView(document.documentId(), document.title()))
            .toList(),
        null,
        null);
  }
}
