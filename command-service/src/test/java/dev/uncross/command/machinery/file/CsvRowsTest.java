package dev.uncross.command.machinery.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.uncross.command.register.importing.RegisterFile;
import dev.uncross.plumbing.problem.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CsvRowsTest {
  private static final String HEADER = "account,name,iban,certificates\n";
  private static final String HOLDER = "a-1,Ann,,5\n";

  @TempDir private Path folder;

  @Test
  void emptyCellsUpToASpreadsheetsLastColumnArePassedOver() throws IOException {
    String saved = ("Title\n" + HEADER + "\n" + HOLDER).replace("\n", ",".repeat(16_380) + "\n");

    assertThat(read(saved).rows()).extracting("row", "accountId").containsExactly(tuple(4L, "a-1"));
  }

  static Stream<Arguments> faultyFiles() {
    return Stream.of(
        Arguments.of(
            "at most 1000 columns, and row 1 has",
            "x,".repeat(40_000) + "nom,".repeat(40_000) + HEADER),
        Arguments.of("at most 1000 columns, and row 2 has", HEADER + ",".repeat(1_000) + "x"),
        Arguments.of("above the header row goes on for more than 262144", ",".repeat(300_000)),
        Arguments.of("goes on for more than 262144", HEADER + ",".repeat(300_000)),
        Arguments.of("a header but no holders", HEADER + (",".repeat(100_000) + "\n").repeat(10)),
        Arguments.of("more than 2000000 lines", HEADER + "\n".repeat(2_000_000)),
        Arguments.of(
            "Row 2: name has more than 30 accents",
            HEADER + HOLDER.replace("Ann", "A" + "\u0301\u0323".repeat(60_000))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faultyFiles")
  void aRefusalNamesItsCause(String cause, String text) {
    assertThatThrownBy(() -> read(text)).isInstanceOf(Refusal.class).hasMessageContaining(cause);
  }

  private RegisterFile.Content read(String text) throws IOException {
    return RegisterFile.read(
        Files.writeString(folder.resolve("file"), text),
        Reading.PLAIN,
        RegisterFile.Defaults.of("m"));
  }
}
