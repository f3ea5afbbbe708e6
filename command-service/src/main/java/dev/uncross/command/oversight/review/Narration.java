package dev.uncross.command.oversight.review;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Narrator;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.plumbing.view.Consequence;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Reads what a write does from its own events, so that no review can leave a part of it out. */
@Component
record Narration(
    AccountCache accounts, MarketCache markets, Custody custody, PersonalData personalData)
    implements Narrator {
  private static final int MAX_LISTED = 30;

  @Override
  public List<Consequence> tell(Transaction transaction, Formats f) {
    List<Event> events = Narrator.eventsOf(transaction);
    var reader = new EventWords(transaction, this, f);
    List<Told> all =
        Stream.of(
                events.stream().flatMap(reader::of),
                reader.aftermath(),
                f.equals(Formats.STAFF)
                    ? new MarketWords(transaction, this).all()
                    : Stream.<Told>empty())
            .flatMap(some -> some)
            .toList();
    if (all.size() <= MAX_LISTED) {
      return all.stream().map(told -> told.inWords(f)).toList();
    }
    return all.stream()
        .collect(groupingBy(Told::what, LinkedHashMap::new, toList()))
        .values()
        .stream()
        .flatMap(
            alike ->
                alike.size() <= MAX_LISTED / 3 ? alike.stream() : Stream.of(Told.sumOf(alike, f)))
        .map(told -> told.inWords(f))
        .toList();
  }

  @Override
  public List<Consequence> tellByName(Transaction transaction, Formats f) {
    String marketId =
        Narrator.eventsOf(transaction).stream()
            .map(event -> Streams.marketOf(event.stream()))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse("");
    return tell(transaction, f).stream()
        .map(
            each ->
                each.accountId() == null
                    ? each
                    : new Consequence(
                        each.accountId(), nameOf(marketId, each.accountId()), each.text()))
        .toList();
  }

  /** Null for an account that the write itself opens. */
  private @Nullable String nameOf(String marketId, String accountId) {
    return accounts
        .lastKnown(Streams.account(marketId, accountId))
        .flatMap(account -> personalData.holder(account.holderRef()))
        .map(Holder::name)
        .orElse(null);
  }
}
