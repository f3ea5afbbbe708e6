package dev.uncross.query.oversight.trail;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.query.account.balance.AccountPast;
import dev.uncross.query.machinery.projection.EventIndex;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.shared.event.Streams;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** Finds events by exactly who caused them, and by the account or market that they belong to. */
@Component
class JournalSearch {
  private static final String EVENTS =
      "select position, stream, sequence, type, revision, actor, payload from journal.event where position > ? and position <= ? and starts_with(stream, ?) and ? in ('', actor) and ";

  private final JdbcOperations jdbc;
  private final JournalReader journal;

  private final AccountPast past;
  private final ReadModels readModels;

  JournalSearch(
      JdbcOperations jdbc, JournalReader journal, AccountPast past, ReadModels readModels) {
    this.readModels = readModels;
    this.past = past;
    this.jdbc = jdbc;
    this.journal = journal;
  }

  /** Up to so many after a position, in order. */
  List<StoredEvent> find(TrailQueries.Wanted wanted, long after, int limit) {
    long head = journal.head();
    String marketId = wanted.marketId();
    String actor = wanted.actor();
    var page = new Page(wanted, after, head, limit);
    if (wanted.accountId() != null) {
      List<String> markets =
          marketId != null
              ? List.of(marketId)
              : journal.streamsUnder(Streams.MARKETS).stream()
                  .map(stream -> requireNonNull(Streams.marketOf(stream)))
                  .toList();
      return markets.stream()
          .flatMap(
              market ->
                  Stream.concat(
                      page
                          .where(
                              "stream = ? and sequence > ? order by sequence",
                              Streams.account(market, wanted.accountId()),
                              past.sequenceBy(Streams.account(market, wanted.accountId()), after))
                          .stream(),
                      page
                          .where(
                              "type = 'OrderRefused' and left(stream, -32) = ? order by position",
                              Streams.refusals(market, wanted.accountId()))
                          .stream()))
          .sorted(comparingLong(StoredEvent::position))
          .limit(limit)
          .toList();
    } else if (actor != null && !actor.equals(ActorsProjection.VENUE)) {
      long indexed = readModels.position();
      String inMarket = requireNonNullElse(marketId, "");
      List<StoredEvent> found =
          ActorsProjection.ACTS.find(
              jdbc,
              EventIndex.Range.after(after, actor).through(indexed),
              limit,
              "starts_with(e.stream, ?) and (? = '' or (split_part(e.stream, '/', 2) = ? and split_part(e.stream, '/', 1) not in ('member', 'venue')))",
              requireNonNullElse(wanted.stream(), ""),
              inMarket,
              inMarket);
      return Stream.concat(
              found.stream(),
              scan(wanted, Math.max(after, indexed), head, limit - found.size()).stream())
          .toList();
    }
    return scan(wanted, after, head, limit);
  }

  private List<StoredEvent> scan(TrailQueries.Wanted wanted, long after, long head, int limit) {
    String marketId = wanted.marketId();
    String actor = wanted.actor();
    // Nothing of a market's comes before its creation.
    long from =
        marketId == null
            ? after
            : Math.max(
                after,
                journal
                    .first(Streams.market(marketId))
                    .map(first -> first.position() - 1)
                    .orElse(head));
    return StreamSupport.stream(
            journal
                .scan(
                    from,
                    head,
                    Selection.EVERYTHING.inStreams(requireNonNullElse(wanted.stream(), "")))
                .spliterator(),
            false)
        .filter(
            event ->
                (actor == null || actor.equals(event.actor()))
                    && (marketId == null || marketId.equals(Streams.marketOf(event.stream()))))
        .limit(limit)
        .toList();
  }

  /** The refusals of orders that an account sent under one id. */
  List<StoredEvent> refusals(
      String marketId, String accountId, String orderId, long after, int limit) {
    return new Page(new TrailQueries.Wanted(null, null, null, null), after, journal.head(), limit)
        .where(
            "type = 'OrderRefused' and left(stream, -32) = ? and substring(payload from '\"orderId\":\"([^\"]*)\"') = ? order by position",
            Streams.refusals(marketId, accountId),
            orderId);
  }

  private final class Page {
    private final List<Object> bounds;
    private final int limit;

    Page(TrailQueries.Wanted wanted, long after, long head, int limit) {
      this.bounds =
          List.of(
              after,
              head,
              requireNonNullElse(wanted.stream(), ""),
              requireNonNullElse(wanted.actor(), ""));
      this.limit = limit;
    }

    List<StoredEvent> where(String condition, Object... arguments) {
      return jdbc.query(
          EVENTS + condition + " limit ?",
          JournalReader::row,
          Stream.of(bounds, List.of(arguments), List.of(limit)).flatMap(List::stream).toArray());
    }
  }
}
