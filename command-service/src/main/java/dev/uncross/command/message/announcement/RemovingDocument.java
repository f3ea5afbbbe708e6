package dev.uncross.command.message.announcement;

import static java.util.function.Predicate.not;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.message.announcement.Announcements.ChangedAnnouncement;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.message.AnnouncementContent;
import org.springframework.stereotype.Component;

/**
 * Takes a document off an announcement's page. The venue keeps it, as a record of what it has
 * published.
 */
@Component
public record RemovingDocument(Announcements announcements)
    implements UseCase<RemovingDocument.Request, ChangedAnnouncement> {
  public record Request(String marketId, String documentId) {}

  @Override
  public ChangedAnnouncement decide(Transaction transaction, Caller caller, Request request) {
    int number = AnnouncementContent.announcementOf(request.documentId());
    announcements.amend(
        transaction,
        request.marketId(),
        number,
        old -> {
          AnnouncementContent.Attached removed = old.document(request.documentId());
          return new AnnouncementContent(
              old.words(),
              old.translations(),
              old.documents().stream().filter(not(removed::equals)).toList(),
              old.documentsAdded());
        });
    return new ChangedAnnouncement(number, request.documentId());
  }
}
