package dev.uncross.command.machinery.personal;

import dev.uncross.shared.calendar.Amsterdam;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** How long personal data is kept once its purpose has ended (rule 1.8). */
@Component
public class Retention {
  private final Period period;

  Retention(@Value("${uncross.retention:P7Y}") String period) {
    this.period = Period.parse(period);
  }

  public Period period() {
    return period;
  }

  /** The last day whose data may be erased now. */
  public LocalDate lastDayPast(Instant now) {
    LocalDate today = Amsterdam.dateOf(now);
    LocalDate day = today.minus(period);
    // Months differ in length.
    return day.plus(period).isAfter(today) ? day.minusDays(1) : day;
  }
}
