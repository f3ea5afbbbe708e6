package dev.uncross.shared.message;

import dev.uncross.shared.event.Event;
import dev.uncross.shared.message.MessageEvent.AnnouncementAmended;
import dev.uncross.shared.message.MessageEvent.AnnouncementPublished;
import dev.uncross.shared.message.MessageEvent.AnnouncementWithdrawn;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An announcement after some of its events. */
public record Announcement(
    int number,
    String contentRef,
    boolean post,
    Instant publishedAt,
    MessageEvent.@Nullable AnnouncementWithdrawn withdrawal) {
  /** A market's announcements, oldest first, from the events of their stream. */
  public static List<Announcement> fold(List<? extends Event> events) {
    Map<Integer, Announcement> all = new LinkedHashMap<>();
    for (Event event : events) {
      if (event instanceof AnnouncementPublished published) {
        all.put(
            published.announcement(),
            new Announcement(
                published.announcement(),
                published.contentRef(),
                published.post(),
                published.at(),
                null));
      } else if (event instanceof AnnouncementAmended amended) {
        all.computeIfPresent(
            amended.announcement(),
            (number, old) ->
                new Announcement(number, amended.contentRef(), old.post, old.publishedAt, null));
      } else if (event instanceof AnnouncementWithdrawn withdrawn) {
        all.computeIfPresent(
            withdrawn.announcement(),
            (number, old) ->
                new Announcement(number, old.contentRef, old.post, old.publishedAt, withdrawn));
      }
    }
    return List.copyOf(all.values());
  }
}
