package dev.uncross.command.machinery.personal;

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
}
