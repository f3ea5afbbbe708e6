package dev.uncross.query.custody.dividend;

import static java.util.stream.Collectors.toMap;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.shared.custody.DividendFunds;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsRecorded;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.money.Money;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** What each holder gets of a dividend. Until its record time, that is for today's holders. */
@Component
public class EntitlementQueries {
  /** A cursor is a chunk's number times this, plus a place in that chunk. */
  private static final long PER_CHUNK = 1_000_000_000;

  private final DividendQueries dividends;
  private final JournalReader journal;
  private final JdbcOperations jdbc;

  EntitlementQueries(DividendQueries dividends, JournalReader journal, JdbcOperations jdbc) {
    this.dividends = dividends;
    this.journal = journal;
    this.jdbc = jdbc;
  }

  /** The name is today's, and null once it has been erased. */
  public record EntitlementView(
      String accountId,
      @Nullable String name,
      long certificates,
      Money gross,
      Money tax,
      Money net) {}

  private record Named(String accountId, String holder) {}

  public Listing<EntitlementView> entitlements(String marketId, int number, Paging paging) {
    DividendFunds dividend = dividends.dividend(marketId, number);
    DividendRecorded recorded = dividend.recorded();
    Listing<Entitlement> page =
        paging.of(
            recorded == null
                ? keyed(
                    0,
                    dividend.cancelled()
                        ? List.of()
                        : dividends.todaysHolders(marketId, dividend.terms()))
                : LongStream.rangeClosed(Math.max(1, paging.after() / PER_CHUNK), recorded.chunks())
                    .boxed()
                    .flatMap(chunk -> keyed(chunk, chunkOf(marketId, number, chunk.intValue()))));
    Map<String, String> names = namesOf(marketId, page.items());
    return page.map(
        due ->
            new EntitlementView(
                due.accountId(),
                names.get(due.accountId()),
                due.certificates(),
                due.gross(),
                due.tax(),
                due.gross().minus(due.tax())));
  }

  /** As it was last recorded. */
  private List<Entitlement> chunkOf(String marketId, int number, int chunk) {
    return StoredEvent.decodeAll(
            journal.stream(Streams.entitlements(marketId, number, chunk)),
            EntitlementsRecorded.class)
        .reduce((earlier, later) -> later)
        .orElseThrow()
        .entitlements();
  }

  private static Stream<Paging.Keyed<Entitlement>> keyed(long chunk, List<Entitlement> all) {
    return IntStream.range(0, all.size())
        .mapToObj(i -> new Paging.Keyed<>(chunk * PER_CHUNK + i + 1, all.get(i)));
  }

  private Map<String, String> namesOf(String marketId, List<Entitlement> page) {
    return jdbc
        .query(
            """
            select account_id, value as holder from query.account join personal.detail on ref = holder_ref
            where market_id = ? and account_id = any(?)""",
            Columns.of(Named.class),
            marketId,
            page.stream().map(Entitlement::accountId).toArray(String[]::new))
        .stream()
        .collect(toMap(Named::accountId, named -> Holder.parse(named.holder()).name()));
  }
}
