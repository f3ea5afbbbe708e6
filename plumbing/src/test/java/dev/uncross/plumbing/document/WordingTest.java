package dev.uncross.plumbing.document;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.format.EventCodec;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.Effect;
import dev.uncross.shared.account.MovementKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WordingTest {
  /** One example of every event that there is. */
  private static final Path GOLDEN = Path.of("../journal-format/src/test/resources/golden");

  @ParameterizedTest
  @EnumSource(Language.class)
  void everyKindOfMovementThatIsInvoicedHasItsWords(Language language) throws IOException {
    List<MovementKind> invoiced = new ArrayList<>();
    try (Stream<Path> files = Files.list(GOLDEN)) {
      for (Path file : files.toList()) {
        String[] name = file.getFileName().toString().split("\\.", -1);
        if (EventCodec.decode(name[0], Integer.parseInt(name[1]), Files.readString(file))
            instanceof AccountEvent event) {
          event
              .effect()
              .filter(effect -> effect.billing() != null)
              .map(Effect::kind)
              .ifPresent(invoiced::add);
        }
      }
    }

    assertThat(invoiced)
        .isNotEmpty()
        .allSatisfy(kind -> assertThat(new Wording(language).of(kind.name())).isNotBlank());
  }
}
