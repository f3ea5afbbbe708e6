package dev.uncross.command.trading.round;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.AccountCommand.ExecuteOrder;
import dev.uncross.command.account.state.Sweep;
import dev.uncross.command.machinery.job.Job;
import dev.uncross.command.machinery.job.Overlapping;
import dev.uncross.command.machinery.job.Stage;
import dev.uncross.command.machinery.journal.Chunks;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.command.market.state.MarketCommand.CompleteRound;
import dev.uncross.command.market.state.MarketCommand.RecordPrice;
import dev.uncross.command.trading.round.RoundCommand.FinishRound;
import dev.uncross.command.trading.round.RoundCommand.PriceRound;
import dev.uncross.command.trading.round.RoundCommand.SettleChunk;
import dev.uncross.format.Link;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.auction.Auction;
import dev.uncross.shared.auction.BookOrder;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.round.Allocation;
import dev.uncross.shared.round.SettlementEvent.AllocationsRecorded;
import dev.uncross.shared.round.SettlementEvent.AllocationsSettled;
import dev.uncross.shared.rules.Fees;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.axonframework.commandhandling.CommandHandler;
import org.springframework.stereotype.Component;

/** Carries out the saga's commands, each as one or more journal transactions. */
@Component
public class RoundSteps {
  private final Journal journal;
  private final MarketCache markets;
  private final AccountCache accountCache;
  private final Sweep sweep;
  private final Overlapping overlapping;
  private final JournalReader reader;
  private final CheckpointKeys keys;
  private final MeterRegistry meters;

  RoundSteps(
      Journal journal,
      MarketCache markets,
      AccountCache accountCache,
      Sweep sweep,
      JournalReader reader,
      CheckpointKeys keys,
      MeterRegistry meters) {
    // Better to fail at start-up than at the end of Wednesday's round.
    keys.signer();
    this.reader = reader;
    this.keys = keys;
    this.journal = journal;
    this.markets = markets;
    this.accountCache = accountCache;
    this.sweep = sweep;
    this.overlapping = new Overlapping(journal);
    this.meters = meters;
    List.of("price", "settle", "finish").forEach(this::timer);
  }

  /** Records the price and all allocations in one append, so a round never has half a result. */
  @CommandHandler
  void handle(PriceRound step) {
    timed(
        "price",
        () ->
            journal.run(
                transaction -> {
                  MarketState market = markets.in(transaction, step.marketId());
                  if (market.isIn(step.round()) && !requireNonNull(market.lastRound()).priced()) {
                    price(transaction, market, step.round());
                  }
                }));
  }

  @CommandHandler
  void handle(SettleChunk step) {
    var settling =
        new Stage<>(
            AllocationsRecorded.class,
            AllocationsRecorded.class,
            (plan, now) ->
                new AllocationsSettled(
                    plan.marketId(), plan.round(), plan.chunk(), plan.allocations().size(), now),
            this::execute);
    IntFunction<String> stream = chunk -> Streams.settlement(step.marketId(), step.round(), chunk);
    String next = step.chunk() < step.chunks() ? stream.apply(step.chunk() + 1) : null;
    timed("settle", () -> overlapping.run(settling, stream.apply(step.chunk()), next));
  }

  @CommandHandler
  void handle(FinishRound step) {
    timed("finish", () -> finish(step.marketId(), step.round()));
  }

  private void price(Transaction transaction, MarketState market, int round) {
    // No order has entered or left since the round started, so today's book is the round's book.
    List<AccountState> accounts = accountCache.book(market.marketId());
    List<BookOrder> book =
        accounts.stream().map(account -> requireNonNull(account.order()).inBook()).toList();
    Auction auction = Auction.of(book, market.rules(), market.references());
    List<Allocation> allocations = new ArrayList<>();
    for (int i = 0; i < book.size(); i++) {
      if (auction.executed(i) > 0) {
        AccountState account = accounts.get(i);
        long invoiceNumber = market.nextInvoiceNumber() + allocations.size();
        allocations.add(
            new Allocation(
                account.accountId(),
                requireNonNull(account.order()).orderId(),
                auction.executed(i),
                invoiceNumber));
      }
    }
    List<List<Allocation>> chunks = Chunks.of(allocations, Chunks.ACCOUNTS);
    Instant now = transaction.now();
    transaction.send(
        new RecordPrice(
            market.marketId(),
            auction.pricing(),
            book.size(),
            allocations.size(),
            chunks.size(),
            now));
    Stage.plan(
        transaction,
        chunks,
        (chunk, part) ->
            new AllocationsRecorded(
                market.marketId(),
                round,
                chunk,
                requireNonNull(auction.pricing().price()),
                part,
                now));
  }

  private void execute(Transaction transaction, AllocationsRecorded chunk) {
    // No rule changes while a round runs, so these are the fees it started with.
    Fees fees = markets.in(transaction, chunk.marketId()).rules().fees();
    transaction.sendAll(
        chunk.allocations().stream()
            .map(
                allocation ->
                    new ExecuteOrder(
                        chunk.marketId(),
                        chunk.round(),
                        allocation,
                        chunk.price(),
                        fees,
                        transaction.now()))
            .toList());
  }

  private void finish(String marketId, int round) {
    MarketState market = journal.read(transaction -> markets.in(transaction, marketId));
    if (market.isIn(round)) {
      sweep
          .expiringOrders(marketId, Amsterdam.dateOf(requireNonNull(market.lastRound()).roundAt()))
          .then(Job.step(transaction -> complete(transaction, marketId, round)))
          .run(journal, transaction -> markets.in(transaction, marketId).isIn(round));
    }
  }

  private void complete(Transaction transaction, String marketId, int round) {
    // So that the head that is signed is the event just before the round's last.
    transaction.requireExclusive();
    Link head = reader.headLink();
    transaction.send(
        new CompleteRound(
            marketId,
            keys.signer().checkpoint(marketId, round, head.position(), head.hash()),
            transaction.now()));
  }

  private void timed(String step, Runnable work) {
    timer(step).record(work);
  }

  private Timer timer(String step) {
    return meters.timer("uncross.round.step", "step", step);
  }
}
