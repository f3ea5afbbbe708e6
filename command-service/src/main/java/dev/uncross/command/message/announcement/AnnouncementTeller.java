package dev.uncross.command.message.announcement;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.message.outbox.Draft;
import dev.uncross.command.message.telling.Teller;
import dev.uncross.command.message.telling.Telling;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.message.AnnouncementContent;
import dev.uncross.plumbing.message.Content;
import dev.uncross.plumbing.message.MessageKind;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.message.Announcement;
import dev.uncross.shared.message.MessageEvent.AnnouncementAmended;
import dev.uncross.shared.message.MessageEvent.AnnouncementEvent;
import dev.uncross.shared.message.MessageEvent.AnnouncementPublished;
import dev.uncross.shared.message.MessageEvent.AnnouncementWithdrawn;
import java.util.List;
import org.springframework.stereotype.Component;

/** Puts an announcement, and its withdrawal, into every open account's inbox. */
@Component
record AnnouncementTeller(JournalReader journal, Announcements announcements) implements Teller {
  @Override
  public List<Class<?>> events() {
    return List.of(AnnouncementPublished.class, AnnouncementWithdrawn.class);
  }

  @Override
  public void tell(Event event, Telling telling) {
    if (!(event instanceof AnnouncementEvent about) || event instanceof AnnouncementAmended) {
      return;
    }
    Announcement announcement =
        Announcement.fold(journal.stream(event.stream()).stream().map(StoredEvent::decode).toList())
            .get(about.announcement() - 1);
    AnnouncementContent content = announcements.contentOf(announcement);
    String page = "/markets/" + about.marketId() + "/announcements/" + about.announcement();
    Draft draft;
    if (event instanceof AnnouncementWithdrawn withdrawn) {
      telling.outbox().stop(page);
      String reason = requireNonNull(telling.note(withdrawn.reasonRef()));
      draft =
          Draft.of(
              MessageKind.ANNOUNCEMENT,
              f ->
                  Content.of(
                          f,
                          f.say("market.withdrawn", content.in(f.language()).title()),
                          f.say("message.announcementWithdrawn", f.day(announcement.publishedAt())))
                      .fact(f.say("fact.reason"), reason)
                      .about(page));
    } else {
      draft =
          Draft.of(
                  MessageKind.ANNOUNCEMENT,
                  f ->
                      Content.of(
                              f,
                              content.in(f.language()).title(),
                              content.in(f.language()).paragraphs().toArray(String[]::new))
                          .then(f.say("message.ANNOUNCEMENT.next"))
                          .about(page))
              .once(page);
    }
    telling.tellHolders(about.marketId(), account -> true, draft.mustReach(announcement.post()));
  }
}
