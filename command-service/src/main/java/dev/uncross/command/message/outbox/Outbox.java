package dev.uncross.command.message.outbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.message.Content;
import dev.uncross.plumbing.message.Delivery;
import dev.uncross.plumbing.message.Enclosure;
import dev.uncross.plumbing.message.MessageKind;
import dev.uncross.plumbing.personal.Email;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.personal.Topic;
import dev.uncross.plumbing.text.Formats;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** The table of messages. Whatever changes it does so in the caller's database transaction. */
@Component
public class Outbox {
  /** What one holder is waiting for goes before what thousands are sent. */
  private static final int OWN_TURN = 0;

  private static final int COMMON_TURN = 1;
  private static final String UNSENT =
      "delivery in ('EMAIL_WAITING', 'LETTER_WAITING', 'NO_ADDRESS')";

  private final JdbcOperations jdbc;
  private final PersonalData personalData;
  private final MailSetup setup;

  Outbox(JdbcOperations jdbc, PersonalData personalData, MailSetup setup) {
    this.jdbc = jdbc;
    this.personalData = personalData;
    this.setup = setup;
  }

  /** The event that a message tells of, or the end of the journal when it fell due. */
  public record Occasion(long position, Instant at) {}

  /**
   * A draft with its reader.
   *
   * @param shared if many get these same words, where they are stored for each language
   */
  public record Addressed(
      Recipient to, Occasion occasion, Draft draft, @Nullable Map<Language, String> shared) {}

  private record Row(
      Recipient to,
      Occasion occasion,
      MessageKind kind,
      @Nullable Topic topic,
      @Nullable String content,
      @Nullable String sharedRef,
      @Nullable Enclosure enclosure,
      @Nullable String once,
      Route route,
      int turn) {}

  private record Named(String once, String owner) {}

  /** Leaves out those whose reader has been erased, or has had one of that name. */
  public void add(List<Addressed> messages) {
    Map<String, Holder> readers =
        holders(messages.stream().map(message -> message.to().holderRef()));
    Set<String> refused = refusedAmong(readers.values());
    Set<Named> had =
        new HashSet<>(
            Columns.of(Named.class)
                .query(
                    jdbc,
                    "select given.* from $rows join personal.message m using (once, owner) where m.once is not null",
                    messages.stream()
                        .flatMap(
                            message ->
                                Stream.ofNullable(message.draft().once())
                                    .map(once -> new Named(once, message.to().owner())))
                        .toList(),
                    Columns.of(Named.class)));
    List<Row> rows = new ArrayList<>();
    for (Addressed message : messages) {
      Draft draft = message.draft();
      Holder reader = readers.get(message.to().holderRef());
      if ((reader != null || message.to().isMember())
          && (draft.once() == null || had.add(new Named(draft.once(), message.to().owner())))) {
        Language language = reader == null ? Language.en : reader.language();
        Map<Language, String> shared = message.shared();
        rows.add(
            new Row(
                message.to(),
                message.occasion(),
                draft.kind(),
                draft.topic(),
                shared == null ? draft.words().apply(Formats.in(language)).toJson() : null,
                shared == null
                    ? null
                    : shared.computeIfAbsent(
                        language, first -> share(draft.words().apply(Formats.in(language)))),
                draft.enclosure(),
                draft.once(),
                Route.of(draft.kind(), draft.topic(), reader, refused, setup.mails()),
                turnOf(draft.kind())));
      }
    }
    Columns.of(Row.class).insert(jdbc, "personal.message", rows);
  }

  /** Has what is still unsent go by its reader's new details. */
  public void readdress(String owner, String holderRef) {
    reroute(owner, holderRef);
  }

  /** Notes that an e-mail address does not work, and finds another way for what waits for it. */
  public void refuse(String owner, String emailId, @Nullable String answer, Instant at) {
    noteRefusal(owner, emailId, answer, at);
    reroute(owner, null);
  }

  /**
   * The same where the mail server had taken the mail, which came back later. If some of that went
   * to an earlier address, it is that one which failed, and the present one still counts.
   */
  public void bounce(String owner, String holderRef, Email present, Instant since, Instant at) {
    // An invitation's code may have ended since.
    String mailed =
        "owner = ? and delivery = 'EMAILED' and email_id is not null and kind not in ('INVITATION', 'EMAIL_CONFIRMATION') and delivered_at >= ?";
    var from = since.atOffset(ZoneOffset.UTC);
    List<String> earlier =
        jdbc.queryForList(
            "select distinct email_id from personal.message where " + mailed + " and email <> ?",
            String.class,
            owner,
            from,
            present.address());
    jdbc.update(
        "update personal.message set delivery = 'EMAIL_WAITING', delivered_at = null where "
            + mailed
            + " and (email = ?) = ?",
        owner,
        from,
        present.address(),
        earlier.isEmpty());
    (earlier.isEmpty() ? List.of(present.id()) : earlier)
        .forEach(emailId -> noteRefusal(owner, emailId, null, at));
    reroute(owner, holderRef);
  }

  /** Leaves the messages of one name in their inboxes, as far as they have not gone out. */
  public void stop(String once) {
    jdbc.update(
        "update personal.message set delivery = 'INBOX' where once = ? and " + UNSENT, once);
    // So that no bounce sends them again.
    jdbc.update(
        "update personal.message set email_id = null where once = ? and delivery = 'EMAILED'",
        once);
  }

  /** The same for one owner's messages of a kind. */
  public void stop(String owner, MessageKind kind) {
    jdbc.update(
        "update personal.message set delivery = 'INBOX' where owner = ? and kind = ? and " + UNSENT,
        owner,
        kind.name());
  }

  /** The owners who have yet to be sent a message of this kind. */
  public Set<String> waitingFor(MessageKind kind) {
    return Set.copyOf(
        jdbc.queryForList(
            """
      select owner from personal.message where delivery = 'EMAIL_WAITING' and kind = ?
      union select owner from personal.message where delivery in ('LETTER_WAITING', 'NO_ADDRESS') and kind = ?""",
            String.class,
            kind.name(),
            kind.name()));
  }

  /**
   * Finds another way for one message that e-mail has failed to carry, with no fault of its
   * address.
   */
  public void giveUpMailing(StoredMessage message) {
    Holder reader =
        personalData
            .find(message.to().holderRef())
            .map(Holder::parse)
            .map(holder -> holder.reachedAt(null))
            .orElse(null);
    jdbc.update(
        "update personal.message set delivery = ?, email = null, email_id = null where id = ? and "
            + UNSENT,
        Route.of(message.kind(), message.topic(), reader, Set.of(), setup.mails())
            .delivery()
            .name(),
        message.id());
  }

  public void erase(String owner) {
    jdbc.update("delete from personal.message where owner = ?", owner);
    jdbc.update("delete from personal.refused_email where owner = ?", owner);
  }

  /** The message whose link to unsubscribe has this token. */
  public Optional<StoredMessage> withToken(String token) {
    return token.matches("\\d{1,18}\\.[0-9a-f-]{36}")
        ? jdbc
            .query(
                StoredMessage.SELECT + "id = ?",
                Columns.of(StoredMessage.class),
                Long.parseLong(token.substring(0, token.indexOf('.'))))
            .stream()
            .filter(
                message ->
                    MessageDigest.isEqual(message.token().getBytes(UTF_8), token.getBytes(UTF_8)))
            .findAny()
        : Optional.empty();
  }

  /** The ids of those of their e-mail addresses that do not work. */
  public Set<String> refusedAmong(Collection<Holder> readers) {
    String[] ids =
        readers.stream()
            .flatMap(
                reader ->
                    Stream.concat(
                        Stream.ofNullable(reader.email()),
                        Stream.ofNullable(reader.unconfirmed()).map(Email.Unconfirmed::email)))
            .map(Email::id)
            .toArray(String[]::new);
    return ids.length == 0
        ? Set.of()
        : Set.copyOf(
            jdbc.queryForList(
                "select email_id from personal.refused_email where email_id = any(?)",
                String.class,
                (Object) ids));
  }

  /** By their references, without those that have been erased. */
  public Map<String, Holder> holders(Stream<@Nullable String> refs) {
    Map<String, Holder> holders = new HashMap<>();
    personalData
        .findAll(refs.filter(Objects::nonNull).toList())
        .forEach((ref, json) -> holders.put(ref, Holder.parse(json)));
    return holders;
  }

  private void noteRefusal(String owner, String emailId, @Nullable String answer, Instant at) {
    jdbc.update(
        "insert into personal.refused_email values (?, ?, ?, ?) on conflict do nothing",
        emailId,
        owner,
        answer,
        at.atOffset(ZoneOffset.UTC));
  }

  private void reroute(String owner, @Nullable String newRef) {
    for (StoredMessage message :
        jdbc.query(
            StoredMessage.SELECT + "owner = ? and " + UNSENT + " order by id",
            Columns.of(StoredMessage.class),
            owner)) {
      Delivery was = message.route().delivery();
      // News of another e-mail address is for the old one, and a confirming link for its own.
      boolean pinned =
          message.kind() == MessageKind.EMAIL_CHANGED
              || message.kind() == MessageKind.EMAIL_CONFIRMATION;
      String ref = newRef == null || pinned ? message.to().holderRef() : newRef;
      Holder reader = personalData.find(ref).map(Holder::parse).orElse(null);
      Route route =
          was == Delivery.LETTER_WAITING && reader != null && reader.address() != null
              ? Route.by(was)
              : Route.of(
                  message.kind(),
                  message.topic(),
                  reader,
                  refusedAmong(Stream.ofNullable(reader).toList()),
                  setup.mails());
      if (!route.equals(message.route()) || !Objects.equals(ref, message.to().holderRef())) {
        jdbc.update(
            "update personal.message set holder_ref = ?, delivery = ?, email = ?, email_id = ?, attempts = 0, retry_at = null, queued_at = now() where id = ? and "
                + UNSENT,
            ref,
            route.delivery().name(),
            route.email(),
            route.emailId(),
            message.id());
      }
    }
  }

  private String share(Content content) {
    String ref = Ids.compact();
    jdbc.update("insert into personal.shared_content values (?, ?)", ref, content.toJson());
    return ref;
  }

  private static int turnOf(MessageKind kind) {
    return switch (kind) {
      case EMAIL_CONFIRMATION, EMAIL_CHANGED, IBAN_CHANGED, ADDRESS_CHANGED, FREEZE -> OWN_TURN;
      default -> COMMON_TURN;
    };
  }
}
