package dev.uncross.query.trading.explanation;

import static java.util.Objects.requireNonNull;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.account.balance.AccountPast;
import dev.uncross.query.account.balance.Invoice;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.trading.depth.DepthQueries;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.OpenOrder;
import dev.uncross.shared.auction.Pricing;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.market.MarketEvent.RoundSettled;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Why an order got what it got. */
@Component
public class ExplanationQueries {

  private final JournalReader journal;
  private final ReadModels readModels;
  private final AccountPast past;
  private final DepthQueries depth;

  ExplanationQueries(
      JournalReader journal, ReadModels readModels, AccountPast past, DepthQueries depth) {
    this.journal = journal;
    this.readModels = readModels;
    this.past = past;
    this.depth = depth;
  }

  /** A settled round, with the rules that it ran under and the position of its price. */
  private record PastRound(long position, RoundPriced priced, Instant roundAt, MarketRules rules) {}

  public Listing<Explanation> explanations(
      String marketId, String accountId, String orderId, Paging paging) {
    return paging.of(
        explain(marketId, accountId, orderId)
            .map(explanation -> new Paging.Keyed<>(explanation.round(), explanation)));
  }

  public Explanation explanation(String marketId, String accountId, String orderId, int number) {
    return explain(marketId, accountId, orderId)
        .filter(explanation -> explanation.round() == number)
        .findFirst()
        .orElseThrow(
            () ->
                new Refusal(
                    Code.NOT_FOUND,
                    "Order " + orderId + " was in no settled round " + number + "."));
  }

  /** Empty if the account had no order in the last settled round. */
  public Optional<Explanation> ofLastRound(String marketId, String accountId) {
    List<PastRound> rounds = settledRounds(marketId);
    return rounds.isEmpty()
        ? Optional.empty()
        : explain(rounds.get(rounds.size() - 1), past.of(marketId, accountId));
  }

  private Stream<Explanation> explain(String marketId, String accountId, String orderId) {
    // The rounds first: the account, read later, then has every execution of theirs.
    List<PastRound> rounds = settledRounds(marketId);
    List<AccountPast.Step> steps = past.of(marketId, accountId);
    if (steps.stream()
        .noneMatch(
            step ->
                step.event() instanceof OrderPlaced placed && placed.orderId().equals(orderId))) {
      throw Refusal.notFound("Order " + orderId);
    }
    return rounds.stream()
        .flatMap(round -> explain(round, steps).stream())
        .filter(explanation -> explanation.orderId().equals(orderId));
  }

  private Optional<Explanation> explain(PastRound round, List<AccountPast.Step> steps) {
    return steps.stream()
        .takeWhile(step -> step.position() < round.position())
        .reduce((earlier, later) -> later)
        .map(step -> step.after().order())
        .map(order -> explain(round, order, invoiceOf(steps, round.priced().round())));
  }

  private Explanation explain(PastRound round, OpenOrder order, @Nullable Invoice invoice) {
    RoundPriced priced = round.priced();
    Pricing pricing = priced.pricing();
    Price price = pricing.price();
    long executed = invoice == null ? 0 : invoice.quantity();
    Explanation.Share share =
        price != null && order.side().allows(order.limitPrice(), price)
            ? Explanation.Share.of(
                order.remaining(),
                pricing.volume(),
                order.side() == Side.BUY ? pricing.demand() : pricing.supply(),
                executed)
            : null;
    return new Explanation(
        priced.round(),
        round.roundAt(),
        price,
        pricing.volume(),
        pricing.reason(),
        priced.references().previousPrice(),
        priced.references().technicalMidPrice(),
        depth.curve(priced.marketId(), priced.round()).points(),
        order.orderId(),
        order.side(),
        order.limitPrice(),
        order.remaining(),
        share != null,
        share,
        executed,
        invoice,
        round.rules(),
        Story.tell(priced, round.rules(), order, share, invoice));
  }

  private List<PastRound> settledRounds(String marketId) {
    long shown = readModels.position();
    List<PastRound> rounds = new ArrayList<>();
    MarketState market = null;
    PastRound latest = null;
    for (StoredEvent stored : journal.stream(Streams.market(marketId))) {
      var event = (MarketEvent) stored.decode();
      market = MarketState.fold(market, event);
      if (event instanceof RoundPriced priced) {
        latest =
            new PastRound(
                stored.position(),
                priced,
                requireNonNull(market.lastRound()).roundAt(),
                market.rules());
      } else if (event instanceof RoundSettled && stored.position() <= shown) {
        rounds.add(requireNonNull(latest));
      }
    }
    return rounds;
  }

  private static @Nullable Invoice invoiceOf(List<AccountPast.Step> steps, int round) {
    return steps.stream()
        .flatMap(step -> Invoice.issuedBy(step.event()).stream())
        .filter(invoice -> Objects.equals(invoice.round(), round))
        .findFirst()
        .orElse(null);
  }
}
