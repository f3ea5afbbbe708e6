package dev.uncross.command.message.announcement;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.message.AnnouncementContent;
import dev.uncross.plumbing.message.AnnouncementContent.Words;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.message.Announcement;
import dev.uncross.shared.message.MessageEvent.AnnouncementPublished;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Publishes an announcement, which then goes to every open account. */
@Component
public class Announcing implements UseCase<Announcing.Request, Announcing.PublishedAnnouncement> {
  private final Announcements announcements;
  private final AccountCache accounts;

  private final PersonalData personalData;

  Announcing(Announcements announcements, AccountCache accounts, PersonalData personalData) {
    this.personalData = personalData;
    this.announcements = announcements;
    this.accounts = accounts;
  }

  public record Request(String marketId, NewAnnouncement announcement) implements Personal {}

  /**
   * With {@code post} nobody can turn it off, and it goes by letter to those whom e-mail does not
   * reach.
   */
  public record NewAnnouncement(
      String title, String text, @Nullable Boolean post, @Nullable Translations translations) {}

  public record Translations(
      @Nullable Words nl,
      @Nullable Words fr,
      @Nullable Words es,
      @Nullable Words ca,
      @Nullable Words en) {
    private @Nullable Words in(Language language) {
      return switch (language) {
        case nl -> nl;
        case fr -> fr;
        case es -> es;
        case ca -> ca;
        case en -> en;
      };
    }
  }

  /**
   * {@code accounts} is how many get it, and {@code withoutEmail} how many of those have no e-mail
   * address.
   */
  public record PublishedAnnouncement(int number, long accounts, long withoutEmail) {}

  @Override
  public PublishedAnnouncement decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    NewAnnouncement typed = request.announcement();
    Words words = Announcements.checked("", typed.title(), typed.text());
    Map<Language, Words> translations = new EnumMap<>(Language.class);
    for (Language language : Language.values()) {
      Words translation = typed.translations() == null ? null : typed.translations().in(language);
      if (translation != null) {
        translations.put(
            language,
            Announcements.checked(
                "translations." + language + ".", translation.title(), translation.text()));
      }
    }
    List<Announcement> earlier = announcements.in(transaction, marketId);
    Instant lately = transaction.now().minus(Duration.ofDays(30));
    earlier.stream()
        .filter(
            each ->
                each.withdrawal() == null
                    && each.publishedAt().isAfter(lately)
                    && announcements
                        .contentOf(each)
                        .words()
                        .title()
                        .equalsIgnoreCase(words.title()))
        .forEach(
            twin ->
                Warnings.add(
                    transaction,
                    "Announcement %s of %s has the same title. Every holder would get this one as well."
                        .formatted(twin.number(), Amsterdam.dateOf(twin.publishedAt()))));
    int number = earlier.size() + 1;
    String ref =
        Announcements.keep(
            transaction,
            marketId,
            new AnnouncementContent(words, translations, List.of(), 0).toJson());
    transaction.record(
        new AnnouncementPublished(
            marketId, number, ref, Boolean.TRUE.equals(typed.post()), transaction.now()));
    List<String> holders =
        accounts
            .all(marketId)
            .filter(account -> account.closedAt() == null)
            .map(AccountState::holderRef)
            .toList();
    return new PublishedAnnouncement(
        number,
        holders.size(),
        personalData.findAll(holders).values().stream()
            .filter(json -> Holder.parse(json).email() == null)
            .count());
  }
}
