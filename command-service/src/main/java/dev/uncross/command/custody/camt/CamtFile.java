package dev.uncross.command.custody.camt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.command.machinery.file.TextFile;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.plumbing.problem.Refusal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** The statements in a camt.053 file. One that is faulty refuses the whole file. */
public final class CamtFile {
  static final int MAX_LINES = 100_000;
  private static final int MAX_STATEMENTS = 5_000;
  private static final Pattern DECLARED =
      Pattern.compile("^\\s*<\\?xml[^>]*encoding=[\"']([A-Za-z0-9._-]+)");

  private final String custodianIban;
  private final List<BankStatement> statements = new ArrayList<>();
  private final List<SkippedStatement> skipped = new ArrayList<>();
  private int lines;

  /** A statement of another account, of which only the end is given since it may be a person's. */
  public record SkippedStatement(int line, String accountEndsIn, int entries) {}

  private CamtFile(String custodianIban) {
    this.custodianIban = custodianIban;
  }

  public static CamtFile read(Path path, String custodianIban) throws IOException {
    var file = new CamtFile(custodianIban);
    TextFile text = TextFile.of(path, declaredCharset(path));
    try (BufferedReader reader = text.open()) {
      skipLeadingSpace(reader);
      file.readDocument(new XmlCursor(reader));
    } catch (CharacterCodingException e) {
      throw notIn(text.charset());
    } catch (XMLStreamException e) {
      if (e.getNestedException() instanceof CharacterCodingException) {
        throw notIn(text.charset());
      }
      throw Refusal.invalidFile(
          "The file is not well-formed XML. "
              + String.valueOf(e.getMessage()).replaceAll("\\s+", " "));
    }
    return file;
  }

  /** Those of the custodian's account, in the order of the file. */
  public List<BankStatement> statements() {
    return statements;
  }

  public List<SkippedStatement> skipped() {
    return skipped;
  }

  private void readDocument(XmlCursor xml) throws XMLStreamException {
    if (!xml.nextChild()
        || !xml.name().equals("Document")
        || !xml.nextChild()
        || !xml.name().equals("BkToCstmrStmt")) {
      throw Refusal.invalidFile(
          "The file is not a camt.053 statement: it does not begin with Document and BkToCstmrStmt.");
    }
    while (xml.nextChild()) {
      if (xml.name().equals("Stmt")) {
        readStatement(xml);
      } else {
        xml.skip();
      }
    }
    // Reading to the end is what finds a file that was cut off, or has a second one pasted on.
    xml.finish();
    if (statements.isEmpty() && skipped.isEmpty()) {
      throw Refusal.invalidFile("The file holds no statement.");
    }
  }

  private void readStatement(XmlCursor xml) throws XMLStreamException {
    int firstLine = xml.line();
    String where = "The statement at line " + firstLine;
    String account = "";
    int entries = 0;
    var statement = new CamtStatement();
    try {
      while (xml.nextChild()) {
        boolean ours = account.equals(custodianIban);
        entries += xml.name().equals("Ntry") ? 1 : 0;
        if (xml.name().equals("Acct")) {
          account = Identifiers.compact(xml.read().textAt("Id/IBAN", "Id/Othr/Id"));
        } else if (ours && xml.name().equals("Bal")) {
          statement.addBalance(xml.read());
        } else if (ours && xml.name().equals("Ntry")) {
          readEntry(xml, statement);
        } else {
          xml.skip();
        }
      }
      if (account.isEmpty()) {
        throw new IllegalArgumentException("it names no account");
      } else if (account.equals(custodianIban)) {
        statements.add(statement.finish());
      } else {
        skipped.add(
            new SkippedStatement(
                firstLine, account.substring(Math.max(0, account.length() - 4)), entries));
      }
    } catch (IllegalArgumentException e) {
      throw Refusal.invalidFile(where + " is refused: " + e.getMessage() + ".");
    }
    if (statements.size() + skipped.size() > MAX_STATEMENTS) {
      throw Refusal.invalidFile("A file may have at most " + MAX_STATEMENTS + " statements.");
    }
  }

  private void readEntry(XmlCursor xml, CamtStatement statement) throws XMLStreamException {
    int line = xml.line();
    try {
      lines += statement.addEntry(xml.read());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("in the entry at line " + line + ", " + e.getMessage(), e);
    }
    if (lines > MAX_LINES) {
      throw Refusal.invalidFile("A file may have at most " + MAX_LINES + " payments.");
    }
  }

  private static Charset declaredCharset(Path path) throws IOException {
    try (InputStream bytes = Files.newInputStream(path)) {
      Matcher declared = DECLARED.matcher(new String(bytes.readNBytes(200), ISO_8859_1));
      // A declaration that reads as single bytes cannot be right about UTF-16.
      boolean named =
          declared.find() && !declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF");
      return named ? Charset.forName(declared.group(1)) : UTF_8;
    } catch (IllegalArgumentException e) {
      throw Refusal.invalidFile("The file declares an unknown encoding, " + e.getMessage() + ".");
    }
  }

  private static void skipLeadingSpace(BufferedReader reader) throws IOException {
    do {
      reader.mark(1);
    } while (Character.isWhitespace(reader.read()));
    reader.reset();
  }

  private static Refusal notIn(Charset charset) {
    return Refusal.invalidFile(
        "The file is not text in its encoding, " + charset + ". Import it as the bank sent it.");
  }
}
