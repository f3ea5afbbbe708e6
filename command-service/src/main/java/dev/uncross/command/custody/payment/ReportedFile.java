package dev.uncross.command.custody.payment;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;
import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.joining;

import dev.uncross.command.custody.bankfile.PaymentReport.FileStatus;
import dev.uncross.command.custody.bankfile.PaymentReport.Status;
import dev.uncross.shared.bank.BankReasons;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.ReportFinding;
import dev.uncross.shared.custody.Payment;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a report means for the payments of one payout file. It changes nothing. A rejection counts
 * only where the bank will certainly not pay, and anything less is a doubt.
 */
final class ReportedFile {
  /** How banks say in words that they have had a payment before, or will try it again. */
  private static final Pattern HAD_BEFORE =
      Pattern.compile(
          "(?iu)dupli|doubl|dubbel|doppel|twice|already(?! (closed|blocked))|earlier|previous(?!ly (closed|blocked))|reeds|eerder|bereits|déjà"
              + "|\\b[yj]a (recib|rebu|proces|envia)|repetid|retry|retried|opnieuw");

  private final List<Payment> payments;
  private final List<Status> ofFile;
  private final Map<String, List<Status>> byPayment;
  private final boolean refused;
  private final boolean allUndone;
  private final boolean hadBefore;
  private final boolean rejectsUnnamed;

  /** Why a payment is rejected, or why it is in doubt. The code is null if the bank gave none. */
  record Verdict(boolean isFinal, @Nullable String code, String words) {}

  /**
   * {@code strays} is whether the report also rejects a payment by an id that the venue does not
   * know.
   */
  ReportedFile(
      List<Payment> payments,
      List<FileStatus> files,
      Map<String, List<Status>> byPayment,
      boolean strays) {
    this.payments = payments;
    this.ofFile = files.stream().map(FileStatus::status).toList();
    this.byPayment = byPayment;
    this.refused = ofFile.stream().anyMatch(Status::rejects);
    this.allUndone = payments.stream().allMatch(payment -> payment.status().isUndone());
    this.hadBefore =
        payments.stream()
            .anyMatch(
                payment ->
                    payment.paidBy() != null
                        || isSettled(payment)
                        || payment.wasReported(ReportFinding.IN_DOUBT)
                        || own(payment).stream().anyMatch(ReportedFile::saysHadBefore));
    long named =
        payments.stream()
            .filter(
                payment ->
                    payment.is(PaymentStatus.REJECTED)
                        || own(payment).stream().anyMatch(Status::rejects))
            .count();
    boolean counts = files.stream().anyMatch(file -> file.counted() != null);
    this.rejectsUnnamed =
        (strays && !files.isEmpty())
            || files.stream().anyMatch(file -> requireNonNullElse(file.counted(), 0) > named)
            || (!counts
                && named == 0
                && ofFile.stream().anyMatch(status -> status.code().equals("PART")));
  }

  List<Payment> payments() {
    return payments;
  }

  /** By this report or an earlier one. */
  boolean isSettled(Payment payment) {
    return payment.wasReported(ReportFinding.SETTLED) || saidOf(payment).anyMatch(Status::settles);
  }

  boolean isAccepted(Payment payment) {
    return !refused
        && !isRejectedByName(payment)
        && (saidOf(payment).anyMatch(Status::accepts)
            || ofFile.stream().anyMatch(status -> status.code().equals("PART")));
  }

  /** What is said of a file says nothing of a payment that the bank has rejected out of it. */
  private Stream<Status> saidOf(Payment payment) {
    boolean singledOut = payment.is(PaymentStatus.REJECTED) && !allUndone;
    return Stream.concat(own(payment).stream(), singledOut ? Stream.empty() : ofFile.stream());
  }

  boolean isRejectedByName(Payment payment) {
    return own(payment).stream().anyMatch(Status::rejects);
  }

  /**
   * Whether the bank says that it has a payment whose money has gone back. Of a cancelled one, any
   * report on its file says so that does not reject it.
   */
  boolean contests(Payment payment) {
    return Stream.concat(own(payment).stream(), ofFile.stream())
            .anyMatch(ReportedFile::saysHadBefore)
        || (!refused
            && !isRejectedByName(payment)
            && (payment.is(PaymentStatus.CANCELLED) || saidOf(payment).anyMatch(Status::accepts)));
  }

  /** Empty if the report neither rejects it, nor may. */
  Optional<Verdict> rejection(Payment payment) {
    List<Status> own = own(payment);
    boolean rejected = refused || isRejectedByName(payment);
    // A reason for the file speaks for a payment that has none, and for all if the file is refused.
    boolean hasOwn = own.stream().anyMatch(status -> !status.reasons().isEmpty());
    List<Status> said =
        Stream.concat(
                own.stream(),
                ofFile.stream().filter(status -> refused || !hasOwn || saysHadBefore(status)))
            .toList();
    List<String> codes =
        said.stream().flatMap(status -> status.reasons().stream()).distinct().toList();
    if (!rejected) {
      return codes.stream().anyMatch(BankReasons::meansSentTwice)
          ? Optional.of(doubt("", codes, said))
          : Optional.of(
                  doubt(
                      "The bank has rejected part of the file, and does not say which payments.",
                      codes,
                      said))
              .filter(unused -> rejectsUnnamed);
    } else if (isSettled(payment)) {
      return Optional.of(
          doubt("The bank has reported it both as made and as rejected.", codes, said));
    } else if (codes.isEmpty()) {
      return Optional.of(doubt("The bank has rejected it without a reason.", codes, said));
    } else if (!codes.stream().allMatch(BankReasons::isFinal)
        || said.stream().anyMatch(ReportedFile::leavesDoubt)) {
      return Optional.of(doubt("", codes, said));
    } else if (refused && hadBefore) {
      return Optional.of(
          doubt("The bank has refused the file, but has had payments of it before.", codes, said));
    }
    return Optional.of(new Verdict(true, codes.get(0), ""));
  }

  /** A verdict on the file's names speaks for all its payments only if it singles none out. */
  Optional<Verdict> nameCheck(Payment payment) {
    return own(payment).stream()
        .filter(Status::questionsTheName)
        .findFirst()
        .or(
            () ->
                ofFile.stream()
                    .filter(Status::questionsTheName)
                    .findFirst()
                    .filter(
                        status ->
                            byPayment.values().stream()
                                .flatMap(List::stream)
                                .noneMatch(Status::questionsTheName)))
        .map(
            status ->
                new Verdict(
                    false,
                    status.code(),
                    (nameCheckInWords(status.code()) + " " + status.words()).strip()));
  }

  private static String nameCheckInWords(String code) {
    return switch (code) {
      case "RVNM" -> "The payee's name does not match the IBAN.";
      case "RVMC" -> "The payee's name only nearly matches the IBAN.";
      case "RVNA" -> "The payee's name could not be checked.";
      default -> "Some name in this file does not match its IBAN.";
    };
  }

  private List<Status> own(Payment payment) {
    return byPayment.getOrDefault(payment.paymentId(), List.of());
  }

  private static boolean saysHadBefore(Status status) {
    return status.reasons().stream().anyMatch(BankReasons::meansSentTwice)
        || HAD_BEFORE.matcher(status.words()).find();
  }

  /** Words beside a code that names no reason are the only reason that there is. */
  private static boolean leavesDoubt(Status status) {
    return saysHadBefore(status)
        || (status.reasons().contains(BankReasons.NOT_SPECIFIED) && !status.words().isEmpty());
  }

  private static Verdict doubt(String why, List<String> codes, List<Status> said) {
    String words =
        Stream.of(
                Stream.of(why),
                codes.stream()
                    .filter(code -> !code.equals(BankReasons.IN_WORDS))
                    .map(code -> BankReasons.inWords(code) + "."),
                said.stream().map(Status::words))
            .flatMap(texts -> texts)
            .filter(not(String::isEmpty))
            .distinct()
            .limit(10)
            .collect(joining(" "));
    return new Verdict(
        false,
        codes.stream().min(comparing(BankReasons::isFinal)).orElse(null),
        words.isEmpty() ? "The bank has rejected it without a reason." : words);
  }
}
