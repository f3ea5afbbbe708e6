package dev.uncross.query.trading.explanation;

import dev.uncross.plumbing.document.Invoice;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.account.balance.AccountPast;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.market.state.RoundSpan;
import dev.uncross.query.trading.depth.DepthQueries;
import dev.uncross.shared.account.OpenOrder;
import dev.uncross.shared.auction.Pricing;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.money.Price;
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
  private final MarketQueries markets;
  private final AccountPast past;
  private final DepthQueries depth;

  ExplanationQueries(
      JournalReader journal, MarketQueries markets, AccountPast past, DepthQueries depth) {
    this.journal = journal;
    this.markets = markets;
    this.past = past;
    this.depth = depth;
  }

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
    return markets
        .lastSettledRound(markets.state(marketId))
        .map(round -> markets.span(marketId, round.number()))
        .flatMap(
            round ->
                Optional.ofNullable(
                        past.at(marketId, List.of(accountId), new Moment(null, round.priced()))
                            .get(accountId))
                    .map(then -> then.state().order())
                    .flatMap(
                        order ->
                            explain(round, past.ofOrder(marketId, accountId, order.orderId()))));
  }

  private Stream<Explanation> explain(String marketId, String accountId, String orderId) {
    // Only rounds that had ended before the account was read, so that it has every execution of
    // theirs.
    long head = journal.head();
    List<AccountPast.Step> steps = past.ofOrder(marketId, accountId, orderId);
    if (steps.isEmpty()) {
      throw Refusal.notFound("Order " + orderId);
    }
    AccountPast.Step last = steps.get(steps.size() - 1);
    long end = last.after().order() == null ? last.position() : head;
    return markets
        .settledAfter(marketId, steps.get(0).position())
        .takeWhile(round -> round.priced() < end && round.settled() <= head)
        .flatMap(round -> explain(round, steps).stream());
  }

  private Optional<Explanation> explain(RoundSpan round, List<AccountPast.Step> steps) {
    return steps.stream()
        .takeWhile(step -> step.position() < round.priced())
        .reduce((earlier, later) -> later)
        .map(step -> step.after().order())
        .map(order -> explain(round, order, invoiceOf(steps, round.number())));
  }

  private Explanation explain(RoundSpan round, OpenOrder order, @Nullable Invoice invoice) {
    var priced = (RoundPriced) journal.at(round.priced()).decode();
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
        Stream.concat(
                Story.tell(priced, round.rules(), order, share, invoice).stream(),
                Stream.ofNullable(round.revocationReason()).map(Story::revoked))
            .toList(),
        round.revocationReason());
  }

  private static @Nullable Invoice invoiceOf(List<AccountPast.Step> steps, int round) {
    return steps.stream()
        .flatMap(step -> Invoice.issuedBy(step.event()).stream())
        .filter(invoice -> Objects.equals(invoice.round(), round))
        .findFirst()
        .orElse(null);
  }
}
