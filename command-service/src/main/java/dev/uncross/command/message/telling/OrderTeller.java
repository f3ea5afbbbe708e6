package dev.uncross.command.message.telling;

import dev.uncross.command.message.outbox.Draft;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.message.Content;
import dev.uncross.plumbing.message.MessageKind;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.shared.account.AccountEvent.OrderCancelled;
import dev.uncross.shared.account.AccountEvent.OrderEnded;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.account.AccountEvent.OrderExpired;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.market.MarketEvent.RoundSettled;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.springframework.stereotype.Component;

/**
 * Tells of orders that traded or ended. What a round does is told when it is settled, in one
 * message for each holder.
 */
@Component
record OrderTeller(JournalReader journal) implements Teller {
  private static final Selection ROUND_LIMITS = Selection.of(RoundPriced.class, RoundSettled.class);

  @Override
  public List<Class<?>> events() {
    return List.of(OrderEnded.class, RoundSettled.class, RoundPriced.class);
  }

  @Override
  public void tell(Event event, Telling telling) {
    if (event instanceof RoundPriced) {
      telling.forget(event.stream());
    } else if (event instanceof RoundSettled settled) {
      telling.forget(event.stream());
      round(settled.marketId(), telling);
    } else if (event instanceof OrderExpired expired && !isInRound(expired, telling)) {
      telling.tell(event.stream(), ended(expired, f -> f.say("ended.EXPIRED")));
    } else if (event instanceof OrderCancelled cancelled
        && cancelled.ground() != CancellationGround.PARTICIPANT
        && cancelled.ground() != CancellationGround.REPLACED) {
      telling.tell(event.stream(), ended(cancelled, f -> f.say("ended." + cancelled.ground())));
    }
  }

  private boolean isInRound(OrderExpired expired, Telling telling) {
    String market = Streams.market(expired.marketId());
    return telling.remember(
        market,
        Boolean.class,
        () ->
            journal
                .lastBefore(market, telling.position(), ROUND_LIMITS)
                .filter(last -> last.is(RoundPriced.class))
                .isPresent());
  }

  private void round(String marketId, Telling telling) {
    long settled = telling.position();
    long priced =
        journal
            .lastBefore(Streams.market(marketId), settled, ROUND_LIMITS)
            .orElseThrow()
            .position();
    Map<String, OrderExpired> expiries = new LinkedHashMap<>();
    journal
        .scan(priced, settled, Selection.of(OrderExpired.class).inMarket(marketId))
        .forEach(stored -> expiries.put(stored.stream(), (OrderExpired) stored.decode()));
    for (StoredEvent stored :
        journal.scan(priced, settled, Selection.of(OrderExecuted.class).inMarket(marketId))) {
      var executed = (OrderExecuted) stored.decode();
      String rest =
          executed.remaining() == 0
              ? "message.filled"
              : expiries.remove(stored.stream()) == null ? "message.rest" : "message.restExpired";
      telling.of(stored.position(), executed.at());
      telling.tell(
          stored.stream(),
          MovementTeller.draftOf(executed.effect().orElseThrow(), null)
              .orElseThrow()
              .amended((f, content) -> content.also(f.say(rest, f.count(executed.remaining())))));
    }
    expiries.forEach(
        (stream, expired) -> {
          telling.of(settled, expired.at());
          telling.tell(stream, ended(expired, f -> f.say("ended.EXPIRED")));
        });
  }

  private static Draft ended(OrderEnded order, Function<Formats, String> why) {
    return Draft.of(
        MessageKind.ORDER_ENDED,
        f ->
            Content.of(f, f.say("message.ORDER_ENDED"), why.apply(f))
                .fact(
                    f.say("message.unexecuted"),
                    f.say(
                        "terms." + order.side(),
                        f.count(order.remaining()),
                        f.euros(order.limitPrice())))
                .then(f.say("message.ORDER_ENDED.next")));
  }
}
