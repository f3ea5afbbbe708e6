package dev.uncross.command.custody.bankfile;

import static java.util.stream.Collectors.joining;

import dev.uncross.command.machinery.file.XmlCursor;
import dev.uncross.command.machinery.file.Zips;
import dev.uncross.format.Excerpt;
import dev.uncross.shared.bank.BankReasons;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** What a pain.002 report, in any of its versions, says of payout files and their payments. */
public record PaymentReport(List<FileStatus> files, List<Status> payments) {
  private static final int MAX_BATCHES = 100;
  private static final int MAX_STATUSES = 100_000;
  private static final int MAX_WORDS = 500;

  /**
   * What is said of one payment, batch or file.
   *
   * @param code such as {@code RJCT}; empty if none is given
   * @param reasons their codes, with {@code NARR} for one that has none
   * @param words all that the reasons say in words
   */
  public record Status(String id, String code, List<String> reasons, String words) {
    public boolean rejects() {
      return code.equals("RJCT") || code.equals("CANC");
    }

    public boolean settles() {
      return code.equals("ACSC") || code.equals("ACCC");
    }

    /** The payee's name does not match, only nearly does, or could not be checked. */
    public boolean questionsTheName() {
      return Set.of("RVNM", "RVMC", "RVNA", "RVCM").contains(code);
    }

    /** The bank has it, and is working on it or has done so. */
    public boolean accepts() {
      return code.startsWith("AC") || code.equals("PDNG") || code.equals("RCVD");
    }

    private boolean matters() {
      return rejects() || settles() || questionsTheName() || !reasons.isEmpty();
    }
  }

  /**
   * What is said of a file, or of the batch in it.
   *
   * @param messageId that of the file which the report as a whole is about
   * @param counted how many payments it says are rejected, whether or not it names them; null if it
   *     does not count
   */
  public record FileStatus(String messageId, Status status, @Nullable Integer counted) {}

  public static PaymentReport read(Path path) throws IOException {
    var report = new PaymentReport(new ArrayList<>(), new ArrayList<>());
    if (Zips.isZip(path)) {
      Zips.unpack(path, (name, file) -> BankMessage.REPORT.read(file, report::add));
    } else {
      BankMessage.REPORT.read(path, report::add);
    }
    return report;
  }

  private void add(XmlCursor xml) throws XMLStreamException {
    // The header and the status of the whole file come before the batches.
    xml.require(
        files.size() < MAX_BATCHES + 2, "it is about more than " + MAX_BATCHES + " batches");
    XmlElement part = XmlTree.read(xml);
    Status status = statusOf(part, idAt(part, "OrgnlMsgId", "OrgnlPmtInfId"));
    boolean isBatch = part.name().equals("OrgnlPmtInfAndSts") && !files.isEmpty();
    files.add(
        new FileStatus(
            isBatch ? files.get(files.size() - 1).messageId() : status.id(),
            status,
            countedIn(part)));
    part.all("TxInfAndSts").stream()
        .map(payment -> statusOf(payment, idAt(payment, "OrgnlEndToEndId")))
        .filter(each -> each.matters() || each.accepts())
        .forEach(payments::add);
    xml.require(
        payments.stream().filter(Status::matters).count() <= MAX_STATUSES,
        "it has more than " + MAX_STATUSES + " rejections or other findings");
  }

  private static Status statusOf(XmlElement element, String id) {
    List<XmlElement> reasons = element.all("StsRsnInf");
    String words =
        reasons.stream()
            .flatMap(
                reason ->
                    Stream.concat(
                        reason.all("Rsn/Prtry").stream()
                            .filter(own -> codeOf(reason).equals(BankReasons.IN_WORDS)),
                        reason.all("AddtlInf").stream()))
            .map(XmlElement::text)
            .limit(MAX_WORDS)
            .collect(joining(" "));
    return new Status(
        id,
        CamtValues.reasonCode(element.textAt("GrpSts", "PmtInfSts", "TxSts")),
        reasons.stream().map(PaymentReport::codeOf).distinct().toList(),
        CamtValues.tidy(words));
  }

  private static String codeOf(XmlElement reason) {
    String code = CamtValues.reasonCode(reason.textAt("Rsn/Cd", "Rsn/Prtry"));
    return code.isEmpty() ? BankReasons.IN_WORDS : code;
  }

  /** A count that cannot be read is taken to be of all. */
  private static @Nullable Integer countedIn(XmlElement part) {
    List<XmlElement> counts = part.all("NbOfTxsPerSts");
    return counts.isEmpty()
        ? null
        : Integer.valueOf(
            counts.stream()
                .filter(count -> count.textAt("DtldSts").equals("RJCT"))
                .map(count -> count.textAt("DtldNbOfTxs"))
                .mapToInt(
                    number ->
                        number.matches("[0-9]{1,9}") ? Integer.parseInt(number) : MAX_STATUSES)
                .max()
                .orElse(0));
  }

  /** No id of the venue's is long enough to be cut. */
  private static String idAt(XmlElement element, String... paths) {
    return Excerpt.of(element.textAt(paths)).toLowerCase(Locale.ROOT);
  }
}
