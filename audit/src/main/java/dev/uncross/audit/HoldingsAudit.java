package dev.uncross.audit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.CertificatesTransferred;
import dev.uncross.shared.account.AccountEvent.HoldingCorrected;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.account.AccountEvent.TransferReversed;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.offering.AllotmentEvent;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what the register held at any past moment, as corrected, without keeping each movement.
 *
 * <p>Every account has a random weight, which no forger can know. The <i>fingerprint</i> of some
 * holdings is the sum of each one times its weight, in arithmetic that wraps around. Holdings that
 * differ have the same one only by a chance below one in a billion. Fingerprints add up, so one
 * number stands for a whole round.
 */
final class HoldingsAudit {
  private final MarketAudit market;
  private final List<Move> moves = new ArrayList<>();
  private final Map<Long, Move> transfers = new HashMap<>();
  private final Map<Integer, Move> rounds = new HashMap<>();

  /** A move for each chunk, the latest first. */
  private final Map<Integer, Deque<Move>> offerings = new HashMap<>();

  private Instant firstOpening = Instant.MAX;
  private int corrections;

  /** The latest run of openings, and the position of its last. */
  private @Nullable Move openings;

  private long lastOpening;

  /**
   * Where a dividend divides movements: at its record in the journal, or without one at its time.
   */
  record Point(Instant time, @Nullable Long position) {}

  private static final class Move {
    final long position;
    final Instant time;

    /** Whether it names its own time, so that its position has no say. */
    final boolean backdated;

    long fingerprint;

    Move(long position, Instant time, boolean backdated, long fingerprint) {
      this.position = position;
      this.time = time;
      this.backdated = backdated;
      this.fingerprint = fingerprint;
    }

    boolean countsAt(Point point) {
      return (backdated || point.position() == null)
          ? !time.isAfter(point.time())
          : position < point.position();
    }
  }

  HoldingsAudit(MarketAudit market) {
    this.market = market;
  }

  void accept(Event event) {
    if (event instanceof OrderExecuted executed) {
      requireNonNull(rounds.get(executed.round())).fingerprint +=
          of(
              executed.accountId(),
              executed.side() == Side.BUY ? executed.quantity() : -executed.quantity());
    } else if (event instanceof AllotmentEvent.AllotmentsSettled chunk) {
      offerings
          .computeIfAbsent(chunk.offering(), first -> new ArrayDeque<>())
          .push(add(chunk.at(), false, 0));
    } else if (event instanceof AccountEvent.ApplicationSettled settled) {
      requireNonNull(offerings.get(settled.offering())).element().fingerprint +=
          of(
              settled.accountId(),
              settled.side() == Side.BUY ? settled.quantity() : -settled.quantity());
    } else if (event instanceof AccountOpened opened) {
      open(opened);
    } else if (event instanceof RoundStarted started) {
      rounds.put(started.round(), add(started.roundAt(), false, 0));
    } else if (event instanceof CertificatesTransferred given) {
      transfers.put(
          given.invoiceNumber(),
          add(
              given.at(),
              false,
              of(given.to(), given.quantity()) - of(given.accountId(), given.quantity())));
    } else if (event instanceof TransferReversed reversed) {
      requireNonNull(transfers.remove(reversed.invoiceNumber()), "there is no such transfer")
              .fingerprint =
          0;
      corrections += market.revision >= 2 ? 1 : 0;
    } else if (event instanceof HoldingCorrected corrected) {
      correct(corrected);
    }
  }

  long of(String accountId, long certificates) {
    return market.account(accountId).weight * certificates;
  }

  long at(Point point) {
    return moves.stream()
        .filter(move -> move.countsAt(point))
        .mapToLong(move -> move.fingerprint)
        .sum();
  }

  boolean counts(int round, Point point) {
    return requireNonNull(rounds.get(round)).countsAt(point);
  }

  void revoke(int round) {
    requireNonNull(rounds.get(round)).fingerprint = 0;
  }

  boolean countsOffering(int number, Point point) {
    return requireNonNull(offerings.get(number)).getLast().countsAt(point);
  }

  void revokeOffering(int number) {
    requireNonNull(offerings.get(number)).forEach(move -> move.fingerprint = 0);
  }

  Instant firstOpening() {
    return firstOpening;
  }

  /** How many corrections of the past there have been, since dividends have had to follow those. */
  int corrections() {
    return corrections;
  }

  /** No point can divide openings that have one time and nothing between them. */
  private void open(AccountOpened opened) {
    firstOpening = Collections.min(List.of(firstOpening, opened.at()));
    long position = market.findings.position();
    if (openings == null || position != lastOpening + 1 || !openings.time.equals(opened.at())) {
      openings = add(opened.at(), false, 0);
    }
    openings.fingerprint += of(opened.accountId(), opened.certificates());
    lastOpening = position;
  }

  private void correct(HoldingCorrected corrected) {
    Instant since = corrected.since();
    if (since != null) {
      market.findings.same(
          "2.4",
          "whether a correction counts from a time that is still to come",
          false,
          since.isAfter(corrected.at()));
      corrections++;
    }
    add(
        requireNonNullElse(since, corrected.at()),
        since != null,
        of(corrected.accountId(), corrected.certificates()));
  }

  private Move add(Instant time, boolean backdated, long fingerprint) {
    var move = new Move(market.findings.position(), time, backdated, fingerprint);
    moves.add(move);
    return move;
  }
}
