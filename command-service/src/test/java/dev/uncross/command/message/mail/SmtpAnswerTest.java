package dev.uncross.command.message.mail;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmtpAnswerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "true|550 5.1.1 <a@example.org>: Recipient address rejected: User unknown",
        "true|556 5.1.10 Null MX",
        "true|550 No such user relay.author@example.org",
        "false|550 5.7.1 Relaying denied",
        "false|550 relay not permitted",
        "false|553 5.1.8 Sender address rejected",
        "false|550 5.4.5 Daily sending quota exceeded",
        "false|530 Authentication required",
        "false|552 5.2.2 Mailbox full",
        "false|450 4.1.1 User unknown, for now"
      })
  void onlyAFinalWordAboutTheAddressItselfRefusesIt(boolean refuses, String text) {
    int code = Integer.parseInt(text.substring(0, 3));

    assertThat(new SmtpAnswer(code, text, true).refusesTheAddress()).isEqualTo(refuses);
    assertThat(new SmtpAnswer(code, text, false).refusesTheAddress()).isFalse();
  }

  @Test
  void waitsDoubleUpToTheirLimit() {
    assertThat(
            IntStream.of(1, 2, 3, 7, 500)
                .mapToObj(failures -> Postman.backOff(failures, Duration.ofMinutes(1)).toSeconds()))
        .containsExactly(1L, 2L, 4L, 60L, 60L);
  }
}
