package dev.uncross.command.machinery.file;

import static dev.uncross.command.machinery.file.Xlsx.HEADER;
import static dev.uncross.command.machinery.file.Xlsx.HOLDER;
import static dev.uncross.command.machinery.file.Xlsx.numbered;
import static dev.uncross.command.machinery.file.Xlsx.parts;
import static dev.uncross.command.machinery.file.Xlsx.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.uncross.command.register.importing.RegisterFile;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.testing.Zipped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkbookTest {
  private static final String LONGEST = "<si><t>" + "x".repeat(32_767) + "</t></si>";
  private static final String FIRST_SHARED = "<c t='s'><v>0</v></c>";

  @TempDir private Path folder;

  @Test
  void aLargeRegisterIsReadWithAnEmptyFormattedCellAtTheEndOfEachRow() throws IOException {
    String formatted = "<c r='XFD1' s='1'/></row>";
    String holder = "<row><c><v>#</v></c><c t='s'><v>#</v></c><c r='D1'><v>5</v></c>" + formatted;
    String names = "<si/>" + numbered(90_000, "<si><t>Zoë #</t></si>");

    assertThat(
            read(parts(names, HEADER.replace("</row>", formatted) + numbered(90_000, holder)))
                .rows())
        .hasSize(90_000)
        .last()
        .extracting("row", "accountId", "holder.name", "certificates")
        .containsExactly(90_001L, "90000", "Zoë 90000", 5L);
  }

  @Test
  void theThousandthColumnIsReadAndAnotherSheetMayBeWider() throws IOException {
    String table = (HEADER + HOLDER).replace("</row>", "<c r='ALL1'><v>7</v></c></row>");

    RegisterFile.Content content = read(parts("", "<row><c r='XFD1'><v>1</v></c></row>", table));

    assertThat(content.rows()).hasSize(1);
    assertThat(content.ignoredColumns()).containsExactly("7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <c><v>1.2E+3</v></c>                                                         | 1200
          <c t="n"><v>62.700000000000003</v></c>                                       | 62.7
          <c><v>1E+999999999</v></c>                                                   | 1E+999999999
          <c><f>1+1</f><v>2</v></c>                                                    | 2
          <c t="str"><f>A1</f><v>007</v></c>                                           | 007
          <c t="b"><v>1</v></c>                                                        | true
          <c t="inlineStr"><is><t>A &amp; <![CDATA[B]]></t></is></c>                   | A & B
          <x:c xmlns:x="x" t="s"><x:v>0</x:v></x:c>                                    | Ann Lee
          """)
  void aCellReadsAsItsValue(String cell, String value) throws IOException {
    String runs = "<si><r><rPr><b/></rPr><t>Ann </t></r><r><t>Lee</t></r><rPh><t>an</t></rPh></si>";

    assertThat(read(parts(runs, HEADER + HOLDER.replace(text("Ann"), cell))).rows())
        .extracting("holder.name")
        .containsExactly(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "00000|42|00042",
        "000|12345|12345",
        "&quot;M&quot;0000|42|M0042",
        "00\\-000|8001|08-001",
        "[Red]0000;0|7|0007",
        "#,##0|1200|1200",
        "0.00|42|42",
        "General|42|42"
      })
  void anIdReadsAsItIsShownAndACountAsItIsStored(String format, String number, String id)
      throws IOException {
    String cell = "<c s='1'><v>" + number + "</v></c>";
    assertThat(
            read(Xlsx.styled(
                    format, HEADER + "<row>" + cell + text("Ann") + "<c/>" + cell + "</row>"))
                .rows())
        .extracting("accountId", "certificates")
        .containsExactly(tuple(id, Long.valueOf(number)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<c s='1'><v>46082</v></c>",
        "<c s='2'><v>46082</v></c>",
        "<c t='d'><v>2026-03-01</v></c>"
      })
  void aCellThatHasBecomeADateIsNeitherACountNorAnId(String cell) {
    assertThatThrownBy(
            () ->
                read(
                    Xlsx.styled(
                        "[$-413]d/mmm;@",
                        HEADER + "<row>" + cell + text("Ann") + "<c/>" + cell + "</row>")))
        .hasMessageContainingAll(
            "Row 2: account has become a date", "Row 2: certificates has become a date");
  }

  static Stream<Arguments> faultyWorkbooks() {
    String[] onePartTwice = parts("", "", "");
    onePartTwice[3] = onePartTwice[3].replace("sheet2", "sheet1");
    return Stream.of(
        below("Row 2: It is hidden", HOLDER.replace("<row>", "<row hidden='1'>")),
        below("Row 2: It is hidden", HOLDER.replace("<row>", "<row ht='0'>")),
        below("name is #REF!", HOLDER.replace(text("Ann"), "<c t='e'><v>#REF!</v></c>")),
        below(
            "must be a whole number",
            HOLDER.replace(text("5"), "<c><v>1.234</v></c>") + Xlsx.row("b", "Bo", "", "7")),
        below(
            "row 2 has a cell outside the columns A to XFD",
            "<row><c r='ZZZZZZ2'><v>1</v></c></row>"),
        below("outside the columns A to XFD", "<row>" + "<c/>".repeat(16_385) + "</row>"),
        below(
            "at most 1000 columns, and row 2 has",
            "<row><c r='XFD2'><v>1</v></c></row>".repeat(90_000)),
        below("at most 1000 columns", "<row><c r='ALM2'><v>1</v></c></row>"),
        below("more than 2000000 lines", "<row r='999999999'/>"),
        below("a row's number is 99999999999", "<row r='99999999999'/>"),
        below("a text that is missing", "<row><c t='s'><v>999999999</v></c></row>"),
        below("nested more than 40 deep", "<row><c><is>" + "<r>".repeat(50)),
        below("32767 characters in one cell", "<row><c><is>" + "<r><t>ab</t></r>".repeat(20_000)),
        below("sheet1.xml is not well-formed", "<row>"),
        Arguments.of(
            "262144 characters in one row", parts(LONGEST, "<row>" + FIRST_SHARED.repeat(9))),
        Arguments.of(
            "100000000 characters in its cells",
            parts(
                LONGEST,
                HEADER + ("<row><c/><c/><c/><c/>" + FIRST_SHARED + "</row>").repeat(4_000))),
        Arguments.of("2000000 different texts", parts("<si/>".repeat(2_000_001), "")),
        Arguments.of("bytes of different texts", parts(LONGEST.repeat(1_025), "")),
        Arguments.of(
            "1000 sheets", parts("", Collections.nCopies(1_001, "").toArray(String[]::new))),
        Arguments.of("sheet1.xml is missing, or is used twice", onePartTwice),
        Arguments.of("more than one sheet: S1, S3", parts("", HEADER + HOLDER, "", HEADER)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faultyWorkbooks")
  void aRefusalNamesItsCause(String cause, String[] parts) {
    assertThatThrownBy(() -> read(parts)).isInstanceOf(Refusal.class).hasMessageContaining(cause);
  }

  private static Arguments below(String cause, String rows) {
    return Arguments.of(cause, parts("", HEADER + rows));
  }

  private RegisterFile.Content read(String[] parts) throws IOException {
    return RegisterFile.read(
        Files.write(folder.resolve("file"), Zipped.of(parts)),
        Reading.PLAIN,
        RegisterFile.Defaults.of("m"));
  }
}
