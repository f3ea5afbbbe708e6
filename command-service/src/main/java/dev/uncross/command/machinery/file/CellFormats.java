package dev.uncross.command.machinery.file;

import static java.util.function.Predicate.not;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/**
 * The number formats of a workbook, as far as they change what a cell says: a date, or digits in a
 * fixed pattern.
 */
final class CellFormats {
  private static final int MAX_STYLES = 100_000;
  private static final int MAX_CODE = 255;

  /** The ids that stand for a date or a time without being listed. */
  private static final Pattern BUILT_IN_DATE =
      Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");

  /** Quoted or escaped text, padding, a colour or locale, or else one character. */
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]|(?i:general)|.");

  private static final Format PLAIN = new Format(false, List.of());

  private final List<Format> byStyle = new ArrayList<>();

  /**
   * {@code around} is the text before, between and after its digits; empty if it has no fixed
   * pattern.
   */
  record Format(boolean isDate, List<String> around) {
    /** 42 in the format {@code 00000} is 00042. */
    String show(String number) {
      if (around.size() < 3 || !number.matches("[0-9]+")) {
        return number;
      }
      int places = around.size() - 1;
      String digits = "0".repeat(Math.max(0, places - number.length())) + number;
      int extra = digits.length() - places;
      var shown = new StringBuilder(around.get(0)).append(digits, 0, extra);
      for (int i = 0; i < places; i++) {
        shown.append(digits.charAt(extra + i)).append(around.get(i + 1));
      }
      return shown.toString();
    }
  }

  Format of(String style) {
    int index = style.matches("[0-9]{1,9}") ? Integer.parseInt(style) : 0;
    return index < byStyle.size() ? byStyle.get(index) : PLAIN;
  }

  void read(XmlCursor xml) throws XMLStreamException {
    Map<String, Format> listed = new HashMap<>();
    while (xml.nextChild()) {
      String list = xml.name();
      while (xml.nextChild()) {
        String id = xml.attribute("numFmtId");
        if (list.equals("numFmts")) {
          listed.put(id, parse(xml.attribute("formatCode")));
        } else if (list.equals("cellXfs")) {
          byStyle.add(
              listed.getOrDefault(
                  id, BUILT_IN_DATE.matcher(id).matches() ? new Format(true, List.of()) : PLAIN));
        }
        xml.require(
            listed.size() <= 1_000 && byStyle.size() <= MAX_STYLES,
            "it has more than 1000 number formats or " + MAX_STYLES + " styles");
        xml.skip();
      }
    }
  }

  private static Format parse(String code) {
    List<String> tokens =
        TOKEN
            .matcher(code.length() > MAX_CODE ? "" : code)
            .results()
            .map(MatchResult::group)
            .takeWhile(not(";"::equals))
            .toList();
    if (tokens.stream().anyMatch(token -> token.matches("(?i)[dmyhs]|\\[[hms]+]"))) {
      return new Format(true, List.of());
    } else if (tokens.stream().anyMatch(token -> token.matches("(?i)[#?.,%@e/]|general"))) {
      return PLAIN;
    }
    List<String> around = new ArrayList<>(List.of(""));
    for (String token : tokens) {
      if (token.equals("0")) {
        around.add("");
      } else if (!token.matches("[\\[_*].+")) {
        around.add(around.remove(around.size() - 1) + token.replaceAll("^[\"\\\\]|\"$", ""));
      }
    }
    return new Format(false, around);
  }
}
