package dev.uncross.command.message.outbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.plumbing.message.Delivery;
import dev.uncross.plumbing.message.MessageKind;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Email;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.personal.Topic;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouteTest {
  @ParameterizedTest
  @CsvSource({
    "EXECUTION, email post server, EMAIL_WAITING",
    "EXECUTION, email post server unwanted, EMAIL_WAITING",
    "EXECUTION, email post server refused, LETTER_WAITING",
    "EXECUTION, email post, LETTER_WAITING",
    "EXECUTION, email server refused, NO_ADDRESS",
    "EXECUTION, email, INBOX",
    "EMAIL_CHANGED, email server refused, INBOX",
    "DEPOSIT, email post server, EMAIL_WAITING",
    "DEPOSIT, email post server unwanted, INBOX",
    "DEPOSIT, post server, INBOX",
    "EMAIL_CONFIRMATION, email post server, INBOX",
    "EMAIL_CONFIRMATION, unconfirmed post server, EMAIL_WAITING",
    "EXECUTION, unconfirmed post server, LETTER_WAITING"
  })
  void aMessageGoesByEmailOrElseByLetterIfItMust(
      MessageKind kind, String given, Delivery expected) {
    List<String> has = List.of(given.split(" ", -1));
    var email = new Email("ann@example.org", "id");
    Holder holder =
        new Holder(
            "Ann",
            has.contains("post") ? new Address("Street 1", "0000 AA", "Town", "NL") : null,
            Language.nl,
            has.contains("email") ? email : null,
            has.contains("unconfirmed") ? new Email.Unconfirmed(email, Instant.EPOCH, 1) : null,
            has.contains("unwanted") ? List.of(Topic.values()) : null);

    assertThat(
            Route.of(
                    kind,
                    kind.topic(),
                    holder,
                    has.contains("refused") ? Set.of("id") : Set.of(),
                    has.contains("server"))
                .delivery())
        .isEqualTo(expected);
  }
}
