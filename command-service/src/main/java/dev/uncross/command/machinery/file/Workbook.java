package dev.uncross.command.machinery.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.problem.Refusal;
import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/**
 * The sheets of an unpacked .xlsx file, row by row. Nothing is set aside for a size, a count or a
 * position that the file claims.
 */
final class Workbook {
  static final String MAIN_PART = "xl/workbook.xml";

  private static final int MAX_SHEETS = 1_000;
  private static final int MAX_SHARED_TEXTS = 2_000_000;
  private static final int MAX_SHARED_BYTES = 32 << 20;

  /** What a CSV file can hold. One long shared text could otherwise fill millions of cells. */
  private static final int MAX_CHARACTERS = 100_000_000;

  /** XFD, the last that a spreadsheet has. */
  private static final int LAST_COLUMN = 16_384;

  private static final Pattern COUNT = Pattern.compile("[0-9]{1,9}");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?=\\.?[0-9])[0-9]{0,40}+(\\.[0-9]{0,60})?([eE][+-]?0?[0-9]{1,2})?");
  private static final MathContext DIGITS_KEPT = new MathContext(15);

  private final Map<String, Path> unread;
  private final Map<String, String> nameById = new LinkedHashMap<>();
  private final Map<String, String> partById = new HashMap<>();

  /** In UTF-8, which takes about half the memory of strings. */
  private final List<byte[]> sharedTexts = new ArrayList<>();

  private final CellFormats formats = new CellFormats();
  private long characters;

  record Sheet(String name, String part) {}

  /** Takes a row, and answers whether it wants the next. */
  interface RowReader {
    boolean read(long row, Cells cells);
  }

  private interface PartReader {
    void read(XmlCursor xml) throws XMLStreamException, IOException;
  }

  /** The parts go by their names in lower case. */
  Workbook(Map<String, Path> parts) throws IOException {
    unread = new HashMap<>(parts);
    readPart(MAIN_PART, this::readSheetNames);
    readPart("xl/_rels/workbook.xml.rels", this::readRelationships);
  }

  List<Sheet> sheets() {
    return nameById.entrySet().stream()
        .map(sheet -> new Sheet(sheet.getValue(), partById.getOrDefault(sheet.getKey(), "a sheet")))
        .toList();
  }

  void read(Sheet sheet, RowReader rows) throws IOException {
    readPart(
        sheet.part(),
        xml -> {
          boolean wanted = xml.nextChild("sheetData");
          long row = 0;
          while (wanted && xml.nextChild("row")) {
            String number = xml.attribute("r");
            row = Math.max(row + 1, number.isEmpty() ? 0 : count("a row's number", number));
            wanted = rows.read(row, cells(xml, row));
          }
        });
  }

  /** Only once, or a thousand sheets could all be the same large part. */
  private void readPart(String name, PartReader reader) throws IOException {
    Path part = unread.remove(name);
    if (part == null) {
      throw damaged(Excerpt.of(name) + " is missing, or is used twice");
    }
    try (Reader text = TextFile.ofXml(part).open()) {
      var xml = new XmlCursor(text);
      xml.nextChild();
      reader.read(xml);
    } catch (XMLStreamException | CharacterCodingException e) {
      throw damaged(Excerpt.of(name) + " is not well-formed XML");
    }
  }

  private void readSheetNames(XmlCursor xml) throws XMLStreamException {
    boolean listed = xml.nextChild("sheets");
    while (listed && xml.nextChild("sheet")) {
      if (nameById.put(xml.attribute("id"), Excerpt.of(xml.attribute("name"))) != null) {
        throw damaged("two sheets have the same id");
      }
      atMost(MAX_SHEETS, nameById.size(), "sheets");
      xml.skip();
    }
  }

  private void readRelationships(XmlCursor xml) throws XMLStreamException, IOException {
    while (xml.nextChild("Relationship")) {
      String target = xml.attribute("Target").toLowerCase(Locale.ROOT);
      String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
      if (nameById.containsKey(xml.attribute("Id"))) {
        partById.put(xml.attribute("Id"), part);
      } else if (xml.attribute("Type").endsWith("/sharedStrings")
          && sharedTexts.isEmpty()
          && unread.containsKey(part)) {
        readPart(part, this::readSharedTexts);
      } else if (xml.attribute("Type").endsWith("/styles") && unread.containsKey(part)) {
        readPart(part, formats::read);
      }
      xml.skip();
    }
  }

  private void readSharedTexts(XmlCursor xml) throws XMLStreamException {
    long bytes = 0;
    while (xml.nextChild("si")) {
      byte[] text = richText(xml).getBytes(UTF_8);
      sharedTexts.add(text);
      bytes += text.length;
      atMost(MAX_SHARED_TEXTS, sharedTexts.size(), "different texts");
      atMost(MAX_SHARED_BYTES, bytes, "bytes of different texts");
    }
  }

  private Cells cells(XmlCursor xml, long row) throws XMLStreamException {
    var cells = new Cells();
    if (xml.attribute("hidden").matches("1|true") || xml.attribute("ht").matches("0(\\.0*)?")) {
      cells.hide();
    }
    long before = characters;
    int column = 0;
    while (xml.nextChild("c")) {
      String reference = xml.attribute("r");
      column = reference.isEmpty() ? column + 1 : columnOf(reference);
      if (column < 1 || column > LAST_COLUMN) {
        throw damaged("row " + row + " has a cell outside the columns A to XFD");
      }
      String type = xml.attribute("t");
      CellFormats.Format format =
          type.equals("d")
              ? new CellFormats.Format(true, List.of())
              : formats.of(xml.attribute("s"));
      String value = value(xml, type);
      if (!value.isEmpty() && type.matches("[nd]?")) {
        cells.putNumber(column - 1, value, format);
      } else {
        cells.put(column - 1, value);
      }
      characters += Math.max(value.length(), cells.values().getOrDefault(column - 1, "").length());
      atMost(PieceLimit.MAX_CHARACTERS, characters - before, "characters in one row");
      atMost(MAX_CHARACTERS, characters, "characters in its cells");
    }
    return cells;
  }

  /** 28 for AB7. It stops counting beyond the last column. */
  private static int columnOf(String reference) {
    int column = 0;
    for (int i = 0; i < reference.length() && column <= LAST_COLUMN; i++) {
      char letter = reference.charAt(i);
      column = letter >= 'A' && letter <= 'Z' ? column * 26 + letter - 'A' + 1 : column;
    }
    return column;
  }

  /** Of a formula, the result that was saved with it. */
  private String value(XmlCursor xml, String type) throws XMLStreamException {
    String stored = "";
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "v" -> stored = plainText(xml);
        case "is" -> stored = richText(xml);
        default -> xml.skip();
      }
    }
    return stored.isBlank()
        ? ""
        : switch (type) {
          case "s" -> sharedText(count("a text's number", stored.strip()));
          case "b" -> Boolean.toString(stored.equals("1") || stored.equals("true"));
          case "n", "" -> number(stored.strip());
          default -> stored;
        };
  }

  private String sharedText(int index) {
    if (index >= sharedTexts.size()) {
      throw damaged("a cell refers to a text that is missing");
    }
    return new String(sharedTexts.get(index), UTF_8);
  }

  /**
   * A number as it is stored, to the 15 digits that a spreadsheet keeps. One that is too long to
   * write out stays as it is.
   */
  private static String number(String stored) {
    return NUMBER.matcher(stored).matches()
        ? new BigDecimal(stored, DIGITS_KEPT).stripTrailingZeros().toPlainString()
        : stored;
  }

  /** Joins its runs, and leaves out their fonts and any phonetic guide. */
  private static String richText(XmlCursor xml) throws XMLStreamException {
    var text = new StringBuilder();
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "t" -> text.append(plainText(xml));
        case "r" -> text.append(richText(xml));
        default -> xml.skip();
      }
      atMost(XmlCursor.MAX_TEXT, text.length(), "characters in one cell");
    }
    return text.toString();
  }

  private static String plainText(XmlCursor xml) throws XMLStreamException {
    if (xml.nextChild()) {
      throw damaged("a value has a tag in it");
    }
    return xml.text(XmlCursor.MAX_TEXT);
  }

  private static int count(String what, String text) {
    if (!COUNT.matcher(text).matches()) {
      throw damaged(what + " is " + Excerpt.of(text));
    }
    return Integer.parseInt(text);
  }

  private static void atMost(int most, long found, String things) {
    if (found > most) {
      throw Refusal.invalidFile(
          "A workbook may have at most %s %s. Keep only the table's own columns and sheet."
              .formatted(most, things));
    }
  }

  private static Refusal damaged(String how) {
    return Refusal.invalidFile("The workbook is damaged: " + how + ". Save it again, or as CSV.");
  }
}
