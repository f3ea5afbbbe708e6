package dev.uncross.command.message.announcement;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.message.announcement.Announcements.ChangedAnnouncement;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.message.AnnouncementContent;
import dev.uncross.plumbing.personal.Language;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.stereotype.Component;

/** Adds a translation to an announcement's page, or replaces one. */
@Component
public record Translating(Announcements announcements)
    implements UseCase<Translating.Request, ChangedAnnouncement> {
  public record Request(String marketId, int number, Translation translation) implements Personal {}

  public record Translation(Language language, String title, String text) {}

  @Override
  public ChangedAnnouncement decide(Transaction transaction, Caller caller, Request request) {
    Translation typed = request.translation();
    announcements.amend(
        transaction,
        request.marketId(),
        request.number(),
        old -> {
          Map<Language, AnnouncementContent.Words> all = new TreeMap<>(old.translations());
          all.put(typed.language(), Announcements.checked("", typed.title(), typed.text()));
          return new AnnouncementContent(old.words(), all, old.documents(), old.documentsAdded());
        });
    return new ChangedAnnouncement(request.number(), null);
  }
}
