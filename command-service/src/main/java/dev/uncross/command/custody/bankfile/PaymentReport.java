package dev.uncross.command.custody.bankfile;

import static java.util.Comparator.comparing;

import dev.uncross.command.machinery.file.Zips;
import dev.uncross.plumbing.problem.Refusal;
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
  private static final int MAX_PARTS = 100;

  /**
   * The bank will not make a payment, or any of a file.
   *
   * @param id the payment's, or the file's
   * @param code empty if it gave none
   */
  public record Rejection(boolean ofFile, String id, String code) {}

  public static PaymentReport read(Path path) throws IOException {
    List<XmlElement> parts = new ArrayList<>();
    BankMessage.ChildReader keep =
        xml -> {
          if (parts.size() > MAX_PARTS) {
            throw Refusal.invalidFile("A report may be about at most " + MAX_PARTS + " batches.");
          }
          parts.add(XmlTree.read(xml));
        };
    if (Zips.isZip(path)) {
      Zips.unpack(path, (name, file) -> BankMessage.REPORT.read(file, keep));
    } else {
      BankMessage.REPORT.read(path, keep);
    }
    List<String> fileIds = new ArrayList<>();
    List<Rejection> rejections = new ArrayList<>();
    for (XmlElement part : parts) {
      String id = idAt(part, "OrgnlMsgId", "OrgnlPmtInfId");
      fileIds.add(id);
      boolean allRejected = part.textAt("GrpSts", "PmtInfSts").equals(REJECTED);
      for (XmlElement payment : part.all("TxInfAndSts")) {
        if (payment.textAt("TxSts").equals(REJECTED)) {
          String code = codeOf(payment);
          rejections.add(
              new Rejection(
                  false, idAt(payment, "OrgnlEndToEndId"), code.isEmpty() ? codeOf(part) : code));
        }
      }
      if (allRejected) {
        rejections.add(new Rejection(true, id, codeOf(part)));
      }
    }
    // A report may give its reason at one level and reject at another.
    Optional<String> twice =
        parts.stream().map(PaymentReport::codeOf).filter(BankReasons::meansSentTwice).findAny();
    rejections.replaceAll(
        each ->
            each.code().isEmpty() && twice.isPresent()
                ? new Rejection(each.ofFile(), each.id(), twice.get())
                : each);
    rejections.sort(
        comparing(Rejection::ofFile).thenComparing(rejection -> rejection.code().isEmpty()));
    return new PaymentReport(fileIds, rejections);
  }

  private static String idAt(XmlElement element, String... paths) {
    return element.textAt(paths).toLowerCase(Locale.ROOT);
  }

  private static String codeOf(XmlElement element) {
    return CamtValues.reasonCode(element.textAt("StsRsnInf/Rsn/Cd", "StsRsnInf/Rsn/Prtry"));
  }
}
