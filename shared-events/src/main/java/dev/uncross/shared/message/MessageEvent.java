package dev.uncross.shared.message;

import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.EventType;
import dev.uncross.shared.event.Streams;
import java.time.Instant;
import java.time.LocalDate;

/** What staff do to reach a market's holders. None of it moves money or certificates. */
public sealed interface MessageEvent extends Event {
  String marketId();

  @Override
  default String stream() {
    return Streams.messages(marketId());
  }

  /** An event about one announcement. They are numbered from 1 in each market. */
  sealed interface AnnouncementEvent extends MessageEvent {
    int announcement();

    @Override
    default String stream() {
      return Streams.announcements(marketId());
    }
  }

  /**
   * It stands on the public page, and goes to every open account.
   *
   * @param post whether it must reach every holder, by letter where e-mail does not
   */
  @EventType("AnnouncementPublished")
  record AnnouncementPublished(
      String marketId, int announcement, String contentRef, boolean post, Instant at)
      implements AnnouncementEvent {}

  /** It has other translations or documents on the public page. Nothing is sent again. */
  @EventType("AnnouncementAmended")
  record AnnouncementAmended(String marketId, int announcement, String contentRef, Instant at)
      implements AnnouncementEvent {}

  /** Its text leaves the public page. The reason is public. */
  @EventType("AnnouncementWithdrawn")
  record AnnouncementWithdrawn(String marketId, int announcement, String reasonRef, Instant at)
      implements AnnouncementEvent {}

  /**
   * The venue is to send the invitations that were issued just before this event, in the same
   * append.
   */
  @EventType("InvitationsMailed")
  record InvitationsMailed(String marketId, int invitations, boolean reminder, Instant at)
      implements MessageEvent {}

  /**
   * So many waiting letters went into a file, to be printed. Files are numbered from 1 in each
   * market.
   */
  @EventType("LetterFileCreated")
  record LetterFileCreated(String marketId, int file, int letters, Instant at)
      implements MessageEvent {}

  /**
   * Mail to the account's e-mail address has come back, and what was sent from this day on counts
   * as not delivered.
   */
  @EventType("EmailBounced")
  record EmailBounced(String marketId, String accountId, LocalDate since, Instant at)
      implements MessageEvent {}
}
