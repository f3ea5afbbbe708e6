package dev.uncross.query.message.inbox;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.message.MessageEvent.LetterFileCreated;
import java.time.Instant;
import java.util.List;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/**
 * What has yet to reach a market's holders and members. Members are named by their streams, so that
 * no id is mistaken for an account's.
 */
@Component
public record OutboxQueries(JdbcOperations jdbc, JournalReader journal, MarketQueries markets) {
  /** Longer than the mail of the largest round takes. */
  private static final String TOO_LONG = "interval '1 hour'";

  /** {@code overdueEmails} are those that have waited for the mail server for over an hour. */
  public record Waiting(long emails, long overdueEmails, long letters) {}

  public record LetterFile(int number, int letters, Instant createdAt) {}

  public Waiting waiting(String marketId) {
    return jdbc.queryForObject(
        """
        select count(*) as emails, count(*) filter (where queued_at < now() - %s) as overdue_emails,
               (select count(*) from personal.message where delivery = 'LETTER_WAITING' and market_id = ?) as letters
        from personal.message where delivery = 'EMAIL_WAITING' and market_id = ?"""
            .formatted(TOO_LONG),
        Columns.of(Waiting.class),
        marketId,
        marketId);
  }

  /** The open accounts and the members whose present e-mail address does not work. */
  public List<String> withRefusedEmail(String marketId) {
    String accounts = Streams.account(marketId, "");
    return jdbc.queryForList(
        """
        select coalesce(a.account_id, r.owner) from personal.refused_email r
        left join query.account a on a.market_id = ? and a.account_id = split_part(r.owner, '/', 3) and a.closed_at is null
        left join query.member m on 'member/' || m.member_id = r.owner and m.terminated_at is null
        where (starts_with(r.owner, ?) or m.member_id is not null)
          and r.email_id = (select value::json #>> '{email,id}' from personal.detail where ref = coalesce(m.contact_ref, a.holder_ref))
        order by r.at, 1""",
        String.class,
        marketId,
        accounts);
  }

  /**
   * The open accounts and the members who have a message that must reach them, and no address for
   * it.
   */
  public List<String> withoutAddress(String marketId) {
    return jdbc.queryForList(
        """
        select coalesce(a.account_id, owner) from (select distinct owner from personal.message where delivery = 'NO_ADDRESS' and market_id = ?) waiting
        left join query.account a on a.market_id = ? and a.account_id = split_part(owner, '/', 3) and a.closed_at is null
        left join query.member m on 'member/' || m.member_id = owner and m.terminated_at is null
        where a.account_id is not null or m.member_id is not null order by owner""",
        String.class,
        marketId,
        marketId);
  }

  public Listing<LetterFile> letterFiles(String marketId, Paging paging) {
    markets.state(marketId);
    return paging
        .of(
            StoredEvent.decodeAll(
                journal.stream(Streams.messages(marketId)), LetterFileCreated.class),
            LetterFileCreated::file)
        .map(file -> new LetterFile(file.file(), file.letters(), file.at()));
  }
}
