package dev.uncross.plumbing.document;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.calendar.Amsterdam;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Works statements out from the journal. */
@Component
public record PeriodStatements(JournalReader journal, PersonalData personalData) {
  private static final int PAGE = 200;

  /** An account after one of its events before the period, which spares reading those. */
  public record Start(String stream, long sequence, @Nullable AccountState state) {
    public static Start of(String stream) {
      return new Start(stream, -1, null);
    }
  }

  /**
   * Requests commit a little out of time order, so a day ends before the first event of a later
   * one. Successive periods then join up.
   */
  public PeriodStatement of(Start start, LocalDate from, LocalDate to, Formats f) {
    Instant begin = Amsterdam.startOf(from);
    Instant end = Amsterdam.startOf(to.plusDays(1));
    AccountState opening = start.state();
    AccountState state = opening;
    boolean begun = false;
    List<Movement.Booked> booked = new ArrayList<>();
    for (Iterator<StoredEvent> events =
            journal.tail(start.stream(), start.sequence(), Selection.EVERYTHING, PAGE).iterator();
        events.hasNext(); ) {
      StoredEvent stored = events.next();
      var event = (AccountEvent) stored.decode();
      if (!event.at().isBefore(end)) {
        break;
      }
      state = AccountState.fold(state, event);
      begun = begun || !event.at().isBefore(begin);
      if (!begun) {
        opening = state;
      } else if (event.effect().isPresent()) {
        booked.add(new Movement.Booked(stored.position(), event, state));
      }
    }
    return new PeriodStatement(
        from,
        to,
        PeriodStatement.Held.in(opening),
        Movement.of(booked, personalData, f),
        PeriodStatement.Held.in(state));
  }
}
