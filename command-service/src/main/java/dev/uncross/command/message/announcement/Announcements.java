package dev.uncross.command.message.announcement;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.message.AnnouncementContent;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.message.Announcement;
import dev.uncross.shared.message.MessageEvent.AnnouncementAmended;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** A market's announcements as a transaction sees them. */
@Component
record Announcements(Markets markets, PersonalData personalData) {
  /** The answer of a write to one that has been published. */
  public record ChangedAnnouncement(int number, @Nullable String documentId) {}

  /** One can be made while a round runs, since it may be about that round. */
  List<Announcement> in(Transaction transaction, String marketId) {
    markets.atOnce(transaction, marketId);
    return Announcement.fold(transaction.events(Streams.announcements(marketId)));
  }

  Announcement standing(Transaction transaction, String marketId, int number) {
    Announcement found =
        in(transaction, marketId).stream()
            .filter(each -> each.number() == number)
            .findAny()
            .orElseThrow(() -> Refusal.notFound("Announcement " + number));
    if (found.withdrawal() != null) {
      throw new Refusal(Code.WRONG_PHASE, "Announcement " + number + " has been withdrawn.");
    }
    return found;
  }

  AnnouncementContent contentOf(Announcement announcement) {
    return AnnouncementContent.of(announcement, personalData);
  }

  /** Returns what it says from now on. */
  AnnouncementContent amend(
      Transaction transaction,
      String marketId,
      int number,
      UnaryOperator<AnnouncementContent> change) {
    AnnouncementContent content = change.apply(contentOf(standing(transaction, marketId, number)));
    transaction.record(
        new AnnouncementAmended(
            marketId, number, keep(transaction, marketId, content.toJson()), transaction.now()));
    return content;
  }

  static String keep(Transaction transaction, String marketId, String text) {
    return Vault.of(transaction).keep(Streams.announcements(marketId), Vault.Kind.NOTE, text);
  }

  /** The prefix names the fields in a refusal. */
  static AnnouncementContent.Words checked(String prefix, String title, String text) {
    Check.text(prefix + "title", title);
    return new AnnouncementContent.Words(title.strip(), Check.prose(prefix + "text", text));
  }
}
