package dev.uncross.query.message.inbox;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.message.Content;
import dev.uncross.plumbing.message.Delivery;
import dev.uncross.plumbing.message.Enclosure;
import dev.uncross.plumbing.message.MessageKind;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.query.account.balance.AccountQueries;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.member.MemberQueries;
import dev.uncross.shared.event.Streams;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** Reads what the command service has written to people. */
@Component
public record InboxQueries(
    JdbcOperations jdbc, AccountQueries accounts, MemberQueries members, ReadModels readModels) {
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final String MESSAGES =
      """
      select id, message_id::text as uuid, owner, market_id, kind, at, enclosed_type, enclosed_id, delivery, delivered_at,
             coalesce(content, (select content from personal.shared_content where ref = shared_ref)) as words
      from personal.message where owner = ?""";

  /**
   * A message. The e-mail or letter may also have a code or a link to confirm, which is never
   * stored.
   *
   * @param deliveredAt when the mail server took it, or it went into a file of letters
   * @param document the path of the invoice or statement that comes with it
   * @param page the path of the announcement or market that it is about
   */
  public record MessageView(
      String messageId,
      MessageKind kind,
      Instant at,
      String subject,
      String text,
      Language language,
      Delivery delivery,
      @Nullable Instant deliveredAt,
      @Nullable String marketId,
      @Nullable String document,
      @Nullable String page) {}

  /**
   * Why an e-mail address does not work: the mail server's answer, or null if the operator reported
   * it.
   */
  public record RefusedEmail(@Nullable String answer, Instant at) {}

  private record Row(
      long id,
      String uuid,
      String owner,
      @Nullable String marketId,
      MessageKind kind,
      Instant at,
      @Nullable Enclosure enclosure,
      Delivery delivery,
      @Nullable Instant deliveredAt,
      String words) {
    MessageView view() {
      Content content = Content.parse(words);
      return new MessageView(
          uuid,
          kind,
          at,
          content.subject(),
          content.text(),
          content.language(),
          delivery,
          deliveredAt,
          marketId,
          document(),
          content.path());
    }

    private @Nullable String document() {
      String account = "/api/markets/" + marketId + "/accounts/" + Streams.idIn(owner);
      return enclosure == null
          ? null
          : switch (enclosure.enclosedType()) {
            case INVOICE -> account + "/invoices/" + enclosure.enclosedId() + "?format=pdf";
            case STATEMENT ->
                account
                    + "/statement?format=pdf&from="
                    + enclosure.firstDay()
                    + "&to="
                    + enclosure.lastDay();
            case INVITATION, CONFIRMATION -> null;
          };
    }
  }

  public Listing<MessageView> ofAccount(String marketId, String accountId, Paging paging) {
    accounts.current(marketId, accountId);
    return all(Streams.account(marketId, accountId), paging);
  }

  public Listing<MessageView> ofMember(String memberId, Paging paging) {
    members.member(memberId);
    return all(Streams.member(memberId), paging);
  }

  /** For a page: the latest first, and the cursor leads to earlier ones. */
  public Listing<MessageView> latest(String owner, Paging paging) {
    return paging.first(
        jdbc
            .query(
                MESSAGES + " and id < ? order by id desc limit ?",
                Columns.of(Row.class),
                owner,
                paging.cursor() == null ? Long.MAX_VALUE : paging.after(),
                paging.size() + 1)
            .stream()
            .map(row -> new Paging.Keyed<>(row.id(), row.view())));
  }

  /** Empty unless the account's present e-mail address has been found not to work. */
  public Optional<RefusedEmail> refusedEmail(String marketId, String accountId) {
    return jdbc
        .query(
            """
        select * from personal.refused_email where email_id = (select value::json #>> '{email,id}' from personal.detail where ref =
          (select holder_ref from query.account where market_id = ? and account_id = ?))""",
            Columns.of(RefusedEmail.class),
            marketId,
            accountId)
        .stream()
        .findAny();
  }

  /**
   * Messages are written a moment after their events. Whoever has seen an event waits that moment
   * for its message, but not for long.
   */
  public void awaitWritten() {
    long wanted = readModels.position();
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (requireNonNull(
                jdbc.queryForObject("select position from personal.message_progress", Long.class))
            < wanted
        && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(Duration.ofMillis(25).toNanos());
    }
  }

  private Listing<MessageView> all(String owner, Paging paging) {
    awaitWritten();
    return paging.query(jdbc, MESSAGES, "id", Columns.of(Row.class), owner).map(Row::view);
  }
}
