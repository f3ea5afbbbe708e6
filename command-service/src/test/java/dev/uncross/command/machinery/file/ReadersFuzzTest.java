package dev.uncross.command.machinery.file;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.BANK;
import static dev.uncross.command.machinery.file.SmallHeap.Kind.ORDERS;
import static dev.uncross.command.machinery.file.SmallHeap.Kind.REGISTER;
import static dev.uncross.command.machinery.file.SmallHeap.Kind.REPORT;
import static dev.uncross.command.machinery.file.SmallHeap.Kind.STATEMENT;
import static dev.uncross.command.machinery.file.Xlsx.HEADER;
import static dev.uncross.command.machinery.file.Xlsx.HOLDER;
import static dev.uncross.command.machinery.file.Xlsx.numbered;
import static dev.uncross.command.machinery.file.Xlsx.parts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.machinery.file.SmallHeap.Kind;
import dev.uncross.testing.Camt;
import dev.uncross.testing.Mangler;
import dev.uncross.testing.Zipped;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every file is read, or refused in a few sentences, within a small heap. {@code -Dfuzz.seed} and
 * {@code -Dfuzz.tries} make another or a longer run.
 */
class ReadersFuzzTest {
  private static final int TRIES = Integer.getInteger("fuzz.tries", 100);
  private static final String CSV_HEADER = "account,name,iban,certificates\n";
  private static final String REGISTER_CSV =
      "Title\n" + CSV_HEADER + "a-1,\"Zoë, Z\"," + ANN + ",1 200\nb-2,Bob,,0\n";
  private static final String ORDERS_CSV =
      "account;side;quantity;limitPrice;orderId\na-1;sell;100;62,70;o-1\n";
  private static final String CAMT =
      BANK.of(
          "0",
          "6.00",
          Camt.credit("5.00", ANN, "a-1"),
          Camt.entry("1.00", "", Camt.details(Camt.amount("0.50"), ANN, "b").repeat(2)));
  private static final String PAIN = Camt.rejection("file-1", "AC04", "p-1", "p-2");
  private static final String[] WORKBOOK =
      parts(
          "<si><t>a-1</t></si><si><r><t>Zoë</t></r></si>",
          HEADER
              + "<row r='3'><c r='A3' t='s'><v>0</v></c><c r='B3' t='s'><v>1</v></c><c r='D3' s='1'><f>1</f><v>1.2E3</v></c></row>");

  /** A whole element without children, a tag, an attribute, a word or a sign. */
  private static final Pattern PIECE =
      Pattern.compile("<(\\w+)>[^<]*</\\1>|</?\\w+>| \\w+=['\"][^'\"]*.|\\w+|\\W");

  private static final List<String> EXTREMES =
      List.of(
          "",
          "0",
          "-1",
          "2147483647",
          "2147483648",
          "9".repeat(18),
          "9".repeat(3_000),
          "1E999999999",
          "1E-2147483648",
          "NaN",
          "XFD1048576",
          "ZZZZZZ2",
          "9999-12-31",
          "\u0301\u0323",
          "&#x10FFFF;",
          "<![CDATA[",
          "<!--",
          "<?a ?>",
          "<a:b:c :d=''/>",
          "<!DOCTYPE a [<!ENTITY b 'c'>]>");

  private final Random random = new Random(Long.getLong("fuzz.seed", 13));

  @TempDir private Path folder;
  @TempDir private Path logs;
  private int files;

  @Test
  void damagedFiles() throws Exception {
    for (int i = 0; i < TRIES; i++) {
      add(REGISTER, "CSV", damaged(REGISTER_CSV));
      add(ORDERS, "CSV", damaged(ORDERS_CSV));
      add(STATEMENT, "XML", damaged(CAMT));
      add(REPORT, "XML", damaged(PAIN));
      String[] parts = WORKBOOK.clone();
      // The sheet, which is the last part, gets half of the damage.
      int part = random.nextBoolean() ? parts.length - 1 : random.nextInt(parts.length / 2) * 2 + 1;
      parts[part] = new String(damaged(parts[part]), UTF_8);
      add(REGISTER, "workbook", Zipped.of(parts));
      add(REGISTER, "zip", Mangler.mangle(zipped(WORKBOOK), random));
      add(STATEMENT, "zip", Mangler.mangle(zipped("a.xml", CAMT), random));
    }

    List<String> outcomes = readOrRefused();

    for (String kind :
        List.of("REGISTER CSV", "ORDERS CSV", "STATEMENT XML", "REPORT XML", "REGISTER workbook")) {
      assertThat(outcomes.stream().filter(line -> line.startsWith(kind)))
          .as(kind)
          .anyMatch(line -> line.endsWith(": READ"))
          .anyMatch(line -> line.contains(": REFUSED"));
    }
  }

  @Test
  void hostileShapesAndALargeHonestFile() throws Exception {
    add(
        REGISTER,
        "honest workbook",
        Zipped.of(
            parts(
                "<si/>" + numbered(90_000, "<si><t>Holder #</t></si>"),
                HEADER
                    + numbered(
                        90_000,
                        "<row><c><v>#</v></c><c t='s'><v>#</v></c><c/><c><v>5</v></c><c r='XFD1' s='1'/></row>"))));

    add(
        ORDERS,
        "far column",
        Xlsx.of(
            Xlsx.row("account", "side", "quantity", "limitPrice")
                + "<row r='2'><c r='ZZZZZZ2'><v>1</v></c></row>"));
    add(
        REGISTER,
        "last column",
        Xlsx.of(HEADER + "<row><c r='XFD2'><v>1</v></c></row>".repeat(90_000)));
    add(REGISTER, "far row", Xlsx.of(HEADER + "<row r='2147483647'/>"));
    add(
        REGISTER,
        "exponents",
        Xlsx.of(
            HEADER
                + numbered(
                    1_000, "<row><c><v>1E99999#</v></c><c/><c/><c><v>1E-99999#</v></c></row>")));
    add(REGISTER, "many texts", Zipped.of(parts("<si/>".repeat(2_100_000), HEADER)));
    add(
        REGISTER,
        "long texts",
        Zipped.of(parts(("<si><t>" + "€".repeat(10_000) + "</t></si>").repeat(1_200), HEADER)));
    add(
        REGISTER,
        "many sheets",
        Zipped.of(parts("", Collections.nCopies(1_000, HEADER + HOLDER).toArray(String[]::new))));
    add(REGISTER, "bomb", Zipped.of(parts(" ".repeat(101 << 20), HEADER)));

    add(REGISTER, "delimiters", ",;\t|".repeat(500_000));
    add(REGISTER, "rows of delimiters", CSV_HEADER + (",".repeat(200_000) + "\n").repeat(10));
    add(REGISTER, "open quote", CSV_HEADER + "\"" + "a\n".repeat(1_000_000));
    add(
        REGISTER,
        "inner spaces",
        CSV_HEADER + numbered(1_000, "a-#,A" + " ".repeat(1_990) + "B,,1\n"));

    for (String shape :
        List.of(
            "<a>".repeat(100_000),
            "<a>b</a>".repeat(510_000),
            numbered(100_000, "<a#/>"),
            "<a" + numbered(9_000, " xmlns:a#='b'") + "/>",
            "<!--" + "a".repeat(1_000_000) + "-->",
            "<a><![CDATA[" + "a".repeat(1_000_000) + "]]></a>")) {
      add(STATEMENT, "shape", CAMT.replaceFirst("<Ntry>", "<Ntry>" + shape));
      add(REPORT, "shape", PAIN.replaceFirst("<TxSts>", shape + "<TxSts>"));
      add(REGISTER, "shape", Xlsx.of(HEADER + shape + HOLDER));
    }
    for (String doctype :
        List.of(
            "<!DOCTYPE a [\u0001]>",
            "<!DOCTYPE a [<!ENTITY b '😀'>]>",
            "<!DOCTYPE a [<!ENTITY b '&b;&b;'>]>")) {
      add(REPORT, "doctype", doctype + PAIN);
    }
    add(REPORT, "long name", "<" + "a".repeat(900) + ":" + "a".repeat(100_000) + "/>");
    add(REPORT, "long version", "<?xml version='" + "1".repeat(100_000) + "'?>" + PAIN);
    add(
        REPORT,
        "large batches",
        PAIN.replace(
            "</CstmrPmtStsRpt>",
            ("<a>" + "<a>b</a>".repeat(100_000) + "</a>").repeat(12) + "</CstmrPmtStsRpt>"));

    assertThat(readOrRefused())
        .filteredOn(line -> line.contains(" honest "))
        .singleElement()
        .asString()
        .endsWith(": READ");
  }

  /** With bytes changed, a piece replaced by an extreme value, or a piece repeated many times. */
  private byte[] damaged(String good) {
    List<MatchResult> pieces = PIECE.matcher(good).results().toList();
    MatchResult piece = pieces.get(random.nextInt(pieces.size()));
    String other =
        random.nextBoolean() ? piece.group() : EXTREMES.get(random.nextInt(EXTREMES.size()));
    int times = random.nextBoolean() ? 1 : 1 + (1 << random.nextInt(20)) / (other.length() + 1);
    byte[] changed =
        (good.substring(0, piece.start()) + other.repeat(times) + good.substring(piece.end()))
            .getBytes(UTF_8);
    return random.nextBoolean() ? changed : Mangler.mangle(changed, random);
  }

  /** Without the time of day in it, so that a seed always gives the same bytes. */
  private static byte[] zipped(String... namesAndTexts) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < namesAndTexts.length; i += 2) {
        var entry = new ZipEntry(namesAndTexts[i]);
        entry.setTimeLocal(LocalDate.parse(Camt.DAY).atStartOfDay());
        zip.putNextEntry(entry);
        zip.write(namesAndTexts[i + 1].getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private void add(Kind kind, String what, String text) throws IOException {
    add(kind, what, text.getBytes(UTF_8));
  }

  private void add(Kind kind, String what, byte[] bytes) throws IOException {
    Files.write(folder.resolve(kind + " " + what + " " + ++files), bytes);
  }

  private List<String> readOrRefused() throws IOException, InterruptedException {
    List<String> outcomes = SmallHeap.outcomes(folder, logs.resolve("outcomes"));
    assertThat(
            outcomes.stream()
                .filter(
                    line ->
                        !line.matches(
                            "(?s)[\\w ]+: (READ|REFUSED (INVALID_FILE|TOO_LARGE) .{20,1000})"))
                .map(line -> line.substring(0, Math.min(line.length(), 1_000))))
        .as("files that were neither read nor refused in a few sentences")
        .isEmpty();
    assertThat(outcomes).hasSize(files);
    return outcomes;
  }
}
