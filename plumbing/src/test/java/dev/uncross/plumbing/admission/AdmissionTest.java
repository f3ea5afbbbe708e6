package dev.uncross.plumbing.admission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AdmissionTest {
  private final Admission admission = new Admission(Duration.ZERO);

  @Test
  void aCallerWhoFillsTheirLaneIsToldToWaitAndOthersAreNot() {
    List<Admission.Ticket> tickets = enter("flooder", Admission.RUNNING);
    assertThat(refusalOf(() -> admission.enter("flooder", 1))).isEqualTo(Code.TOO_MANY_REQUESTS);
    assertThat(enter("other", Admission.RUNNING)).hasSize(Admission.RUNNING);
    tickets.get(0).close();
    assertThat(refusalOf(() -> admission.enter("flooder", 2)))
        .as("a heavy request needs more room")
        .isEqualTo(Code.TOO_MANY_REQUESTS);
    assertThat(enter("flooder", 1)).hasSize(1);
  }

  @Test
  void aFullNodeStillLetsAModestCallerIn() {
    IntStream.range(0, Admission.PER_NODE / 60).forEach(caller -> enter("busy-" + caller, 60));
    assertThat(refusalOf(() -> admission.enter("busy-0", 1))).isEqualTo(Code.UNAVAILABLE);
    assertThat(enter("modest", Admission.MODEST)).hasSize(Admission.MODEST);
    assertThat(refusalOf(() -> admission.enter("modest", 1))).isEqualTo(Code.UNAVAILABLE);
  }

  private List<Admission.Ticket> enter(String caller, int requests) {
    return Stream.generate(() -> admission.enter(caller, 1)).limit(requests).toList();
  }

  private static Code refusalOf(Runnable request) {
    return catchThrowableOfType(Refusal.class, request::run).code();
  }
}
