package dev.uncross.command.account.state;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Lookout;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.account.Effect;
import dev.uncross.shared.account.MovementKind;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.event.Event;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.springframework.stereotype.Component;

/** Warns of a movement that somebody enters by hand, and that its account has just had. */
@Component
class RepeatLookout implements Lookout {
  private static final Set<MovementKind> BY_HAND =
      EnumSet.of(
          MovementKind.DEPOSIT,
          MovementKind.WITHDRAWAL,
          MovementKind.TRANSFER_OUT,
          MovementKind.CASH_CORRECTION,
          MovementKind.HOLDING_CORRECTION);
  private static final Duration JUST = Duration.ofDays(7);
  private static final int EVENTS_LOOKED_AT = 30;

  @Override
  public void look(Transaction transaction, Caller caller) {
    List<Event> staged = transaction.staged();
    // What comes with a line is the bank's word, and has guards of its own.
    if (staged.stream().noneMatch(BankEvent.class::isInstance)) {
      for (Event event : staged) {
        if (event instanceof AccountEvent entered && !(event instanceof OrderEvent)) {
          entered
              .effect()
              .filter(effect -> BY_HAND.contains(effect.kind()))
              .flatMap(effect -> lastLike(transaction, entered.stream(), effect))
              .ifPresent(
                  at ->
                      Warnings.add(
                          transaction,
                          "Account %s had the same movement on %s. If this is that one again, it is booked twice."
                              .formatted(entered.accountId(), Amsterdam.dateOf(at)),
                          f -> f.say("task.repeat", entered.accountId(), f.day(at))));
        }
      }
    }
  }

  /** One that has been undone since does not count. */
  private static Optional<Instant> lastLike(Transaction transaction, String stream, Effect effect) {
    Instant last = null;
    for (Event event : transaction.lastStored(stream, EVENTS_LOOKED_AT)) {
      Effect earlier = ((AccountEvent) event).effect().orElse(null);
      if (earlier != null && isLike(effect, earlier)) {
        last = event.at();
      } else if (earlier != null
          && earlier.amount().equals(effect.amount().negated())
          && earlier.certificates() == -effect.certificates()) {
        last = null;
      }
    }
    return Optional.ofNullable(last).filter(transaction.now().minus(JUST)::isBefore);
  }

  private static boolean isLike(Effect one, Effect other) {
    return one.kind() == other.kind()
        && one.amount().equals(other.amount())
        && one.certificates() == other.certificates()
        && (!one.kind().isBetweenAccounts() || Objects.equals(one.reference(), other.reference()));
  }
}
