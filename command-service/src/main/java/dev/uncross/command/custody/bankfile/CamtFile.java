package dev.uncross.command.custody.bankfile;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toCollection;

import dev.uncross.command.machinery.file.XmlCursor;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.plumbing.problem.Refusal;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Gathers the statements of camt.053 and camt.052 files, versions .02, .04 and .08. */
public final class CamtFile {
  static final int MAX_LINES = 100_000;
  private static final int MAX_STATEMENTS = 5_000;

  /** Elements. A balance is kept, and looked into for every entry. */
  private static final int MAX_IN_BALANCE = 500;

  private final String custodianIban;
  private final List<CamtStatement.Page> pages = new ArrayList<>();
  private final List<SkippedStatement> skipped = new ArrayList<>();
  private int lines;

  /**
   * A statement of another account, of which only the end is given since it may be a person's.
   *
   * @param currency null unless it is skipped for not being in euros
   */
  public record SkippedStatement(
      int line, String accountEndsIn, int entries, @Nullable String currency) {}

  CamtFile(String custodianIban) {
    this.custodianIban = custodianIban;
  }

  void read(Path path) throws IOException {
    BankMessage.STATEMENT.read(
        path,
        xml -> {
          if (xml.name().equals("Stmt") || xml.name().equals("Rpt")) {
            readStatement(xml);
          } else {
            xml.skip();
          }
        });
  }

  boolean isEmpty() {
    return pages.isEmpty() && skipped.isEmpty();
  }

  /** In the order of their days, each with the pages that carry on from it. */
  List<BankStatement> statements() {
    Deque<CamtStatement.Page> later =
        pages.stream().filter(CamtStatement.Page::continues).collect(toCollection(ArrayDeque::new));
    List<BankStatement> statements = new ArrayList<>();
    pages.stream()
        .filter(page -> !page.continues())
        .forEach(page -> statements.add(joined(page, later)));
    while (!later.isEmpty()) {
      statements.add(joined(later.remove(), later));
    }
    statements.sort(comparing(BankStatement::to));
    return statements;
  }

  List<SkippedStatement> skipped() {
    return skipped;
  }

  private static BankStatement joined(CamtStatement.Page first, Deque<CamtStatement.Page> later) {
    List<BankStatement> whole = new ArrayList<>(List.of(first.statement()));
    LocalDate to = first.statement().to();
    CamtStatement.Page last = first;
    for (Iterator<CamtStatement.Page> each = later.iterator(); last.goesOn() && each.hasNext(); ) {
      CamtStatement.Page next = each.next();
      if (next.statement().opening().equals(last.statement().closing())
          && !next.statement().from().isAfter(to)) {
        whole.add(next.statement());
        to = Collections.max(List.of(to, next.statement().to()));
        last = next;
        each.remove();
        each = later.iterator();
      }
    }
    return BankStatement.of(whole);
  }

  private void readStatement(XmlCursor xml) throws XMLStreamException {
    int firstLine = xml.line();
    String where = "The statement at line " + firstLine;
    String account = "";
    int entries = 0;
    var statement = new CamtStatement();
    try {
      while (xml.nextChild()) {
        boolean ours = account.equals(custodianIban) && statement.isInEuros();
        entries += xml.name().equals("Ntry") ? 1 : 0;
        if (xml.name().equals("Acct")) {
          XmlElement named = XmlTree.read(xml);
          account = Identifiers.compact(named.textAt("Id/IBAN", "Id/Othr/Id"));
          statement.isIn(named.textAt("Ccy"));
        } else if (ours && xml.name().equals("Bal")) {
          statement.addBalance(XmlTree.read(xml, MAX_IN_BALANCE));
        } else if (ours && xml.name().equals("Ntry")) {
          readEntry(xml, statement);
        } else {
          xml.skip();
        }
      }
      if (account.isEmpty()) {
        throw new IllegalArgumentException("it names no account");
      } else if (account.equals(custodianIban) && statement.isInEuros()) {
        pages.add(statement.finish());
      } else {
        skipped.add(
            new SkippedStatement(
                firstLine,
                account.substring(Math.max(0, account.length() - 4)),
                entries,
                statement.isInEuros() ? null : statement.currency()));
      }
    } catch (IllegalArgumentException e) {
      throw Refusal.invalidFile(where + " is refused: " + e.getMessage() + ".");
    }
    if (pages.size() + skipped.size() > MAX_STATEMENTS) {
      throw Refusal.invalidFile("A file may have at most " + MAX_STATEMENTS + " statements.");
    }
  }

  private void readEntry(XmlCursor xml, CamtStatement statement) throws XMLStreamException {
    int line = xml.line();
    try {
      lines += statement.addEntry(XmlTree.read(xml), custodianIban);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("in the entry at line " + line + ", " + e.getMessage(), e);
    }
    if (lines > MAX_LINES) {
      throw Refusal.invalidFile("A file may have at most " + MAX_LINES + " payments.");
    }
  }
}
