package dev.uncross.command.custody.bankfile;

import static java.util.Comparator.comparing;

import dev.uncross.command.machinery.file.Zips;
import dev.uncross.format.Excerpt;
import dev.uncross.shared.bank.BankReasons;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The rejections in a pain.002 report, in any of its versions.
 *
 * @param fileIds the message and batch ids that it is about
 * @param rejections those of single payments first
 */
public record PaymentReport(List<String> fileIds, List<Rejection> rejections) {
  private static final String REJECTED = "RJCT";
  private static final int MAX_BATCHES = 100;
  private static final int MAX_REJECTIONS = 100_000;

  /**
   * The bank will not make a payment, or any of a file.
   *
   * @param id the payment's, or the file's
   * @param code empty if it gave none
   */
  public record Rejection(boolean ofFile, String id, String code) {}

  public static PaymentReport read(Path path) throws IOException {
    List<String> fileIds = new ArrayList<>();
    List<String> codes = new ArrayList<>();
    List<Rejection> rejections = new ArrayList<>();
    BankMessage.ChildReader keep =
        xml -> {
          // The header and the status of the whole file come before the batches.
          xml.require(
              fileIds.size() < MAX_BATCHES + 2,
              "it is about more than " + MAX_BATCHES + " batches");
          XmlElement part = XmlTree.read(xml);
          fileIds.add(fileIdOf(part));
          codes.add(codeOf(part));
          rejections.addAll(rejectionsIn(part));
          xml.require(
              rejections.size() <= MAX_REJECTIONS,
              "it has more than " + MAX_REJECTIONS + " rejections");
        };
    if (Zips.isZip(path)) {
      Zips.unpack(path, (name, file) -> BankMessage.REPORT.read(file, keep));
    } else {
      BankMessage.REPORT.read(path, keep);
    }
    // A report may give its reason at one level and reject at another.
    Optional<String> twice = codes.stream().filter(BankReasons::meansSentTwice).findAny();
    rejections.replaceAll(
        each ->
            each.code().isEmpty() && twice.isPresent()
                ? new Rejection(each.ofFile(), each.id(), twice.get())
                : each);
    rejections.sort(
        comparing(Rejection::ofFile).thenComparing(rejection -> rejection.code().isEmpty()));
    return new PaymentReport(fileIds, rejections);
  }

  private static List<Rejection> rejectionsIn(XmlElement part) {
    String common = codeOf(part);
    List<Rejection> rejections = new ArrayList<>();
    for (XmlElement payment : part.all("TxInfAndSts")) {
      if (payment.textAt("TxSts").equals(REJECTED)) {
        String code = codeOf(payment);
        rejections.add(
            new Rejection(false, idAt(payment, "OrgnlEndToEndId"), code.isEmpty() ? common : code));
      }
    }
    if (part.textAt("GrpSts", "PmtInfSts").equals(REJECTED)) {
      rejections.add(new Rejection(true, fileIdOf(part), common));
    }
    return rejections;
  }

  private static String fileIdOf(XmlElement part) {
    return idAt(part, "OrgnlMsgId", "OrgnlPmtInfId");
  }

  /** No id of the venue's is long enough to be cut. */
  private static String idAt(XmlElement element, String... paths) {
    return Excerpt.of(element.textAt(paths)).toLowerCase(Locale.ROOT);
  }

  private static String codeOf(XmlElement element) {
    return CamtValues.reasonCode(element.textAt("StsRsnInf/Rsn/Cd", "StsRsnInf/Rsn/Prtry"));
  }
}
