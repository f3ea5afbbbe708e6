package dev.uncross.command.machinery.file;

import static java.util.stream.Collectors.joining;

import dev.uncross.testing.Zipped;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Workbooks written tag by tag, so that they can hold what no spreadsheet would write. */
final class Xlsx {
  static final String HEADER = row("account", "name", "iban", "certificates");
  static final String HOLDER = row("a-1", "Ann", "", "5");

  private Xlsx() {}

  static String row(String... texts) {
    return Stream.of(texts).map(Xlsx::text).collect(joining("", "<row>", "</row>"));
  }

  static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  /** The piece so many times, with each {@code #} as its number from 1. */
  static String numbered(int count, String piece) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> piece.replace("#", "" + i))
        .collect(joining());
  }

  /** Style 1 has this number format, and style 2 the built-in one for a date. */
  static String[] styled(String format, String rows) {
    List<String> parts = new ArrayList<>(List.of(parts("", rows)));
    parts.set(
        3,
        parts
            .get(3)
            .replace("</Rel", "<Relationship Id='t' Type='/styles' Target='styles.xml'/></Rel"));
    parts.add("xl/styles.xml");
    parts.add(
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='"
            + format
            + "'/></numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>"
            + "<cellXfs><xf numFmtId='0'/><xf numFmtId='164'><alignment/></xf><xf numFmtId='14'/></cellXfs></styleSheet>");
    return parts.toArray(String[]::new);
  }

  static byte[] of(String rows) {
    return Zipped.of(parts("", rows));
  }

  /**
   * Names and texts in turn, of a workbook with these shared texts and these rows on each sheet.
   */
  static String[] parts(String shared, String... sheets) {
    List<String> parts =
        new ArrayList<>(
            List.of(
                "xl/workbook.xml",
                "<workbook xmlns:r='r'><sheets>"
                    + numbered(sheets.length, "<sheet name='S#' sheetId='#' r:id='r#'/>")
                    + "</sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='s' Type='/sharedStrings' Target='/xl/sharedStrings.xml'/>"
                    + numbered(
                        sheets.length, "<Relationship Id='r#' Target='worksheets/sheet#.xml'/>")
                    + "</Relationships>",
                "xl/sharedStrings.xml",
                "<sst count='2000000000' uniqueCount='2000000000'>" + shared + "</sst>"));
    for (int i = 0; i < sheets.length; i++) {
      parts.add("xl/worksheets/sheet" + (i + 1) + ".xml");
      parts.add(
          "<worksheet><dimension ref='A1:XFD1048576'/><sheetData>"
              + sheets[i]
              + "</sheetData></worksheet>");
    }
    return parts.toArray(String[]::new);
  }
}
