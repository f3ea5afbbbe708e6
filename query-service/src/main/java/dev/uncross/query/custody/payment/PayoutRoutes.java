package dev.uncross.query.custody.payment;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.http.Downloads;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.custody.payment.PayoutQueries.PaymentView;
import dev.uncross.query.custody.payment.PayoutQueries.PayoutFile;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.shared.bank.PaymentStatus;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Bank")
record PayoutRoutes(PayoutQueries queries, PayoutDownloads downloads) {

  @Operation(summary = "List the withdrawals and returns, and why any is held")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/payments")
  Listing<PaymentView> payments(
      @PathVariable String marketId,
      @RequestParam(required = false) @Nullable PaymentStatus status,
      Moment moment,
      Paging paging) {
    return queries.payments(marketId, status, moment, paging);
  }

  @Operation(summary = "List an account's payments, and why any is held", tags = "Accounts")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(Routes.ACCOUNT + "/payments")
  Listing<PaymentView> accountPayments(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @RequestParam(required = false) @Nullable PaymentStatus status,
      Paging paging) {
    return queries.paymentsOf(marketId, accountId, status, paging);
  }

  @Operation(summary = "List the payout files")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/payout-files")
  Listing<PayoutFile> payoutFiles(@PathVariable String marketId, Paging paging) {
    return queries.payoutFiles(marketId, paging);
  }

  @Operation(summary = "Download a payout file as pain.001.001.09")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(
      path = Routes.MARKET + "/payout-files/{number}",
      produces = MediaType.APPLICATION_XML_VALUE)
  ResponseEntity<byte[]> payoutFile(@PathVariable String marketId, @PathVariable int number) {
    byte[] file = queries.pain001(marketId, number);
    if (Caller.current().role() == OPERATOR) {
      downloads.note(marketId, number);
    }
    return Downloads.of(marketId + "-payouts-" + number + ".xml", MediaType.APPLICATION_XML, file);
  }
}
