package dev.uncross.command.custody.payment;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.custody.payment.FilingPayments.CreatedPayoutFile;
import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Upload;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Reason;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Bank")
record PaymentRoutes(
    Writes writes,
    FilingPayments filingPayments,
    CancellingPayment cancellingPayment,
    ImportingReport importingReport) {

  @Operation(summary = "Gather the waiting payments that are not held into a pain.001 file")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/payout-files")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<CreatedPayoutFile> createPayoutFile(@PathVariable String marketId) {
    return writes.run(filingPayments, new FilingPayments.Request(marketId));
  }

  @Operation(summary = "Cancel a waiting payment, or a filed one that the bank did not make")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/payments/{paymentId}/cancellation")
  Answer<CancellingPayment.CancelledPayment> cancelPayment(
      @PathVariable String marketId, @PathVariable String paymentId, @RequestBody Reason body) {
    return writes.run(
        cancellingPayment, new CancellingPayment.Request(marketId, paymentId, body.reason()), body);
  }

  @Operation(summary = "Import a pain.002 report of rejected payments")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/payment-reports")
  Answer<ImportingReport.ReportResult> importReport(
      @PathVariable String marketId, HttpServletRequest request) throws IOException {
    try (Upload upload = Upload.of(request)) {
      return writes.run(
          importingReport, ImportingReport.Request.read(marketId, upload.file()), upload.digest());
    }
  }
}
