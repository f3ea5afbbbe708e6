package dev.uncross.command.message.mail;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.market.state.MarketCache;
import dev.uncross.command.message.outbox.Finished;
import dev.uncross.command.message.outbox.Finishing;
import dev.uncross.command.message.outbox.MailServer;
import dev.uncross.command.message.outbox.MailSetup;
import dev.uncross.command.message.outbox.Outbox;
import dev.uncross.command.message.outbox.StoredMessage;
import dev.uncross.plumbing.worker.Workers;
import dev.uncross.shared.market.Phase;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.mail.MessagingException;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionOperations;

/**
 * Hands over one e-mail at a time, and commits that before it takes the next. A crash can therefore
 * repeat only the one in flight, and that has the same {@code Message-ID} again.
 */
@Component
class Postman {
  private static final Logger log = LoggerFactory.getLogger(Postman.class);
  private static final Duration IDLE = Duration.ofMillis(250);

  /** A round needs the processor, and its own mail can wait the few seconds that it takes. */
  private static final Duration PACE_IN_ROUND = Duration.ofMillis(500);

  private static final Duration LONGEST_REST = Duration.ofMinutes(1);
  private static final Duration LONGEST_WAIT = Duration.ofHours(1);

  /** About four days' worth. A server that cannot be reached uses up nobody's attempts. */
  private static final int MAX_ATTEMPTS = 110;

  private final MailQueue queue;
  private final Outbox outbox;
  private final Finishing finishing;
  private final MailSetup setup;
  private final MarketCache markets;
  private final TransactionOperations transactions;
  private final Clock clock;
  private volatile MailQueue.Backlog backlog = new MailQueue.Backlog(0, 0);
  private long notBeforeNanos = System.nanoTime();
  private int failuresInARow;

  Postman(
      MailQueue queue,
      Outbox outbox,
      Finishing finishing,
      MailSetup setup,
      MarketCache markets,
      TransactionOperations transactions,
      Clock clock,
      Workers workers,
      MeterRegistry meters) {
    this.queue = queue;
    this.outbox = outbox;
    this.finishing = finishing;
    this.setup = setup;
    this.markets = markets;
    this.transactions = transactions;
    this.clock = clock;
    setup.server().ifPresent(server -> workers.warmUp("mail", IDLE, () -> step(server)));
    workers.warmUp(
        "mail-gauge",
        Duration.ofSeconds(3),
        () -> {
          backlog = queue.backlog();
          return false;
        });
    Gauge.builder("uncross.mail.queue.age", this, postman -> postman.backlog.ageSeconds())
        .baseUnit("seconds")
        .description("How long the oldest e-mail has waited for the mail server")
        .register(meters);
    Gauge.builder("uncross.mail.queue.size", this, postman -> postman.backlog.size())
        .description("E-mails that wait for the mail server")
        .register(meters);
  }

  /** From a second, twice as long each time. */
  static Duration backOff(int failures, Duration longest) {
    Duration wait = Duration.ofSeconds(1L << Math.min(failures - 1, 20));
    return wait.compareTo(longest) < 0 ? wait : longest;
  }

  private boolean step(MailServer server) {
    long early = notBeforeNanos - System.nanoTime();
    if (early > IDLE.toNanos()) {
      server.disconnect();
      return false;
    }
    LockSupport.parkNanos(early);
    notBeforeNanos = System.nanoTime() + pace().toNanos();
    boolean found =
        transactions.execute(
            status -> {
              Optional<StoredMessage> next = queue.take();
              next.ifPresent(message -> send(server, message));
              return next.isPresent();
            });
    if (!found) {
      server.disconnect();
    }
    return found;
  }

  private Duration pace() {
    return markets.known().anyMatch(market -> market.phase() == Phase.IN_ROUND)
            && setup.pace().compareTo(PACE_IN_ROUND) < 0
        ? PACE_IN_ROUND
        : setup.pace();
  }

  private void send(MailServer server, StoredMessage message) {
    try {
      server.connect();
    } catch (MessagingException down) {
      log.warn(
          "The mail server cannot be used, and is tried again: {}",
          NestedExceptionUtils.getMostSpecificCause(down).toString());
      rest();
      return;
    }
    try {
      Optional<Finished> finished = finishing.of(message);
      if (finished.isEmpty()) {
        queue.drop(message);
        return;
      }
      server.send(Mail.of(finished.get(), setup));
      queue.sent(message, clock.instant());
      failuresInARow = 0;
    } catch (DataAccessException e) {
      throw e;
    } catch (MessagingException | IOException | RuntimeException failure) {
      server.disconnect();
      failed(message, failure);
    }
  }

  private void failed(StoredMessage message, Exception failure) {
    SmtpAnswer answer = SmtpAnswer.in(failure).orElse(null);
    if (answer != null && answer.refusesTheAddress()) {
      outbox.refuse(
          message.to().owner(),
          requireNonNull(message.route().emailId()),
          answer.text(),
          clock.instant());
      return;
    }
    // The server's words may quote the address, so the log gets only its codes.
    log.warn(
        "Message {} was not mailed: {}",
        message.uuid(),
        answer == null ? failure.toString() : answer.codes());
    if (message.attempts() + 1 < MAX_ATTEMPTS) {
      queue.postpone(message, backOff(message.attempts() + 1, LONGEST_WAIT));
    } else {
      outbox.giveUpMailing(message);
    }
    // Neither one mail that keeps failing nor what is said of one address says anything of the
    // server.
    if (message.attempts() == 0 && (answer == null || !answer.toRecipient())) {
      rest();
    }
  }

  private void rest() {
    notBeforeNanos = System.nanoTime() + backOff(++failuresInARow, LONGEST_REST).toNanos();
  }
}
