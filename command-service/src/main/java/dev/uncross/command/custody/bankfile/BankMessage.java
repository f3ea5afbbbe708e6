package dev.uncross.command.custody.bankfile;

import dev.uncross.command.machinery.file.FileKinds;
import dev.uncross.command.machinery.file.TextFile;
import dev.uncross.command.machinery.file.XmlCursor;
import dev.uncross.plumbing.problem.Refusal;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;

/** An ISO 20022 message that a route takes. */
enum BankMessage {
  /**
   * A camt.052 report has the same parts as a statement, and counts as one if it has booked
   * balances.
   */
  STATEMENT(
      List.of("BkToCstmrStmt", "BkToCstmrAcctRpt"),
      "camt.053 statement",
      "Download the end-of-day statement as camt.053 (XML)."),
  REPORT(
      List.of("CstmrPmtStsRpt"),
      "pain.002 report",
      "Download the payment status report as pain.002 (XML).");

  private static final int MAX_QUOTED = 300;
  private static final Map<String, String> OTHERS =
      Map.of(
          "BkToCstmrAcctRpt", "a camt.052 account report, which goes to bank-statements",
          "BkToCstmrDbtCdtNtfctn", "a camt.054 notification, which has no balances",
          "CstmrCdtTrfInitn", "a pain.001 payout file, which is for the bank",
          "BkToCstmrStmt", "a camt.053 statement, which goes to bank-statements",
          "CstmrPmtStsRpt", "a pain.002 report, which goes to payment-reports");

  @SuppressWarnings("ImmutableEnumChecker") // List.of
  private final List<String> roots;

  private final String title;
  private final String advice;

  BankMessage(List<String> roots, String title, String advice) {
    this.roots = roots;
    this.title = title;
    this.advice = advice;
  }

  /** Reads a child of the message's root, or skips it. */
  interface ChildReader {
    void read(XmlCursor xml) throws XMLStreamException;
  }

  /** Refuses a file that is anything else, by name if it can. */
  void read(Path path, ChildReader children) throws IOException {
    Optional<String> other = FileKinds.unreadable(path);
    if (other.isPresent()) {
      throw refusalOf(other.get());
    }
    TextFile text = TextFile.ofXml(path);
    try (BufferedReader reader = text.open()) {
      if (firstCharacter(reader) != '<') {
        throw refusalOf("not XML");
      }
      readDocument(new XmlCursor(reader), children);
    } catch (CharacterCodingException e) {
      throw notIn(text.charset());
    } catch (XMLStreamException e) {
      if (e.getNestedException() instanceof CharacterCodingException) {
        throw notIn(text.charset());
      }
      // The parser quotes the file, at any length.
      String why = String.valueOf(e.getMessage()).replaceAll("\\s+", " ");
      throw Refusal.invalidFile(
          "The file is not well-formed XML. "
              + (why.length() > MAX_QUOTED ? why.substring(0, MAX_QUOTED) + "..." : why));
    }
  }

  private void readDocument(XmlCursor xml, ChildReader children) throws XMLStreamException {
    String found =
        xml.nextChild() && xml.name().equals("Document") && xml.nextChild() ? xml.name() : "";
    if (!roots.contains(found)) {
      throw refusalOf(
          OTHERS.getOrDefault(found, "XML that does not begin with Document and " + roots.get(0)));
    }
    while (xml.nextChild()) {
      children.read(xml);
    }
    // Reading to the end is what finds a file that was cut off, or has a second one pasted on.
    xml.finish();
  }

  private Refusal refusalOf(String what) {
    return Refusal.invalidFile("The file is not a %s: it is %s. %s".formatted(title, what, advice));
  }

  /** Passes over the space before it, and leaves it unread. */
  private static int firstCharacter(BufferedReader reader) throws IOException {
    int character;
    do {
      reader.mark(1);
      character = reader.read();
    } while (Character.isWhitespace(character));
    reader.reset();
    return character;
  }

  private static Refusal notIn(Charset charset) {
    return Refusal.invalidFile(
        "The file is not text in its encoding, " + charset + ". Import it as the bank sent it.");
  }
}
