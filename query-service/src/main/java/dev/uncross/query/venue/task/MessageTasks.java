package dev.uncross.query.venue.task;

import static dev.uncross.plumbing.access.Role.ISSUER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.query.venue.task.Task.Scope.ACCOUNT;
import static dev.uncross.query.venue.task.Task.Scope.MARKET;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.function.Predicate.not;

import dev.uncross.plumbing.message.AnnouncementContent;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.query.message.announcement.AnnouncementQueries;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** What the operator does to reach the holders. */
@Component
@Order(6)
record MessageTasks(AnnouncementQueries announcements) implements Tasks.Source {
  private static final String MESSAGES = "Messages";
  private static final String OUTBOX = "/markets/{market}/messages";
  private static final String ANNOUNCEMENT = "/markets/{market}/announcements/{number}";

  @Override
  public List<Task> tasks() {
    Field title = Field.text("title", "Title");
    Field text =
        Field.of("text", "Text", Kind.PROSE)
            .hint("Plain text, with an empty line between paragraphs.");
    return List.of(
        new Task(MARKET, "announce", "Make an announcement", "POST M/announcements")
            .by(OPERATOR, ISSUER)
            .under(MESSAGES)
            .intro(
                "It goes on the public page, and at once to every holder: in their language if you translate it here, and otherwise as you wrote it. Documents can be added afterwards.")
            .asks(
                title,
                text,
                Field.of("post", "Who must get it", Kind.YES_NO)
                    .among(
                        "false",
                        "Those who want news by e-mail",
                        "true",
                        "Everybody, by letter where e-mail fails"))
            .asks(
                Stream.of(Language.values())
                    .flatMap(MessageTasks::translation)
                    .toArray(Field[]::new))
            .checks(MessageTasks::requireWholeTranslations)
            .shows("Inboxes that get it", "{accounts:count}")
            .shows(
                "Of those, without e-mail: they get a letter if it goes by post",
                "{withoutEmail:count}")
            .says("Publish and send it", "It is published. You can add documents on its page.")
            .backTo(ANNOUNCEMENT),
        new Task(MARKET, "send-invitations", "Send invitations", "POST M/invitation-mailings")
            .under(MESSAGES)
            .intro(
                "Each holder gets a link that leads through signing in to their account. It works for 60 days. Those who have joined get nothing.")
            .asks(
                Field.of("remind", "To whom", Kind.YES_NO)
                    .among(
                        "false",
                        "Those without an invitation",
                        "true",
                        "All who have not joined, as a reminder"),
                Field.of("post", "Those without an e-mail address", Kind.YES_NO)
                    .among("false", "Leave them out", "true", "Make letters for them"))
            .shows("E-mails", "{emails:count}")
            .shows("Letters", "{letters:count}")
            .shows("Left out, for want of an address", "{leftOut:count}")
            .says(
                "Send them",
                "The invitations are issued. The page Messages shows how far they have gone out.")
            .backTo(OUTBOX),
        new Task(MARKET, "letters", "Print the waiting letters", "POST M/letter-files")
            .under(MESSAGES)
            .intro(
                "You get one PDF. Print it on one side and at full size. Each letter begins with its address, placed for a window on the left, and may be followed by its invoice or statement.")
            .shows("Letters in this file", "{letters:count}")
            .shows("Left for the next file", "{leftWaiting:count}")
            .says("Make the file", "The file is saved. Print it, and post the letters.")
            .backTo(OUTBOX),
        new Task(
                MARKET,
                "copy-letters",
                "Get a file of letters again",
                "POST M/letter-files/{of}/copy")
            .intro("For a file that was lost before it was printed.")
            .shows("File", "{number}")
            .shows("Letters", "{letters:count}")
            .says("Get the file", "The file is saved.")
            .backTo(OUTBOX),
        new Task(
                ACCOUNT,
                "send-invitation",
                "Send the holder an invitation",
                "POST A/invitation-mailings")
            .under(AccountTasks.HOLDER)
            .when(place -> place.theAccount().closedAt() == null)
            .intro(
                "It goes by e-mail, or else by letter. Whoever uses it takes the place of any person who is linked to the account now.")
            .shows("E-mails", "{emails:count}")
            .shows("Letters", "{letters:count}")
            .says(
                "Send it",
                "The invitation is issued. The account's messages show when it has gone out."),
        new Task(ACCOUNT, "bounce", "Say that e-mail came back", "POST A/bounces")
            .under(AccountTasks.HOLDER)
            .when(place -> place.theAccount().email() != null)
            .intro(
                "No more e-mail goes to this address until it is given again. What must reach the holder goes by letter, and so does what was mailed from this day on.")
            .about(
                (review, place) ->
                    review.row(
                        "E-mail address", requireNonNullElse(place.theAccount().email(), "None")))
            .asks(
                Field.of("since", "Mail has come back since", Kind.DATE)
                    .optional()
                    .hint("Without a date, for the last week."))
            .shows("Counts as not delivered from", "{since}")
            .says("Note it", "It is noted."),
        new Task(MARKET, "translate", "Add a translation", "POST M/announcements/{of}/translations")
            .by(OPERATOR, ISSUER)
            .intro("It shows on the announcement's page. Nothing is sent again.")
            .about(this::announcement)
            .asks(
                Field.choice(
                    "language",
                    "Language",
                    Stream.of(Language.values())
                        .flatMap(language -> Stream.of(language.name(), nameOf(language)))
                        .toArray(String[]::new)),
                title,
                text)
            .says("Add the translation", "The translation is added.")
            .backTo(ANNOUNCEMENT),
        new Task(MARKET, "document", "Add a document", "POST M/announcements/{of}/documents")
            .by(OPERATOR, ISSUER)
            .intro("Anybody can download it from the announcement's page.")
            .about(this::announcement)
            .asks(Field.of("file", "A PDF", Kind.FILE), title)
            .says("Add the document", "The document is added.")
            .backTo(ANNOUNCEMENT),
        new Task(MARKET, "remove-document", "Remove a document", "DELETE M/documents/{of}")
            .by(OPERATOR, ISSUER)
            .about(this::document)
            .says("Remove the document", "The document is removed.")
            .backTo(ANNOUNCEMENT),
        new Task(
                MARKET,
                "withdraw-announcement",
                "Withdraw an announcement",
                "POST M/announcements/{of}/withdrawal")
            .by(OPERATOR, ISSUER)
            .intro(
                "Its text and documents leave the public page, and its e-mails and letters that still wait are not sent. Every holder is told that it is withdrawn.")
            .about(this::announcement)
            .asks(Field.reason().hint("Everybody can read this."))
            .says("Withdraw it", "The announcement is withdrawn.")
            .backTo(ANNOUNCEMENT));
  }

  private void announcement(Review review, Place place) {
    review.row(
        "Announcement",
        announcements.announcement(place.theMarket().marketId(), place.ofNumber()).title());
  }

  private void document(Review review, Place place) {
    announcements
        .announcement(
            place.theMarket().marketId(),
            AnnouncementContent.announcementOf(requireNonNull(place.of())))
        .documents()
        .stream()
        .filter(document -> document.documentId().equals(place.of()))
        .forEach(document -> review.row("Document", document.title()));
  }

  private static Stream<Field> translation(Language language) {
    String path = "translations." + language;
    return Stream.of(
        Field.text(path + ".title", "Title in " + nameOf(language)).optional(),
        Field.of(path + ".text", "Text in " + nameOf(language), Kind.PROSE).optional());
  }

  private static void requireWholeTranslations(Review review, Place place) {
    review
        .body
        .path("translations")
        .forEachEntry(
            (language, words) ->
                Stream.of("title", "text")
                    .filter(not(words::has))
                    .forEach(
                        part ->
                            review.mistakes.put(
                                "translations." + language + "." + part,
                                "A translation needs this too.")));
  }

  private static String nameOf(Language language) {
    return Locale.forLanguageTag(language.name()).getDisplayLanguage(Locale.ENGLISH);
  }
}
