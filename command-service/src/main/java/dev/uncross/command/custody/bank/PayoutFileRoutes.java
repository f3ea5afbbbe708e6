package dev.uncross.command.custody.bank;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.custody.bank.FilingPayments.CreatedPayoutFile;
import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Bank")
class PayoutFileRoutes {

  private final Writes writes;
  private final FilingPayments filingPayments;

  PayoutFileRoutes(Writes writes, FilingPayments filingPayments) {
    this.writes = writes;
    this.filingPayments = filingPayments;
  }

  @Operation(summary = "Gather the waiting withdrawals and returns into a pain.001 file")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/payout-files")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<CreatedPayoutFile> createPayoutFile(@PathVariable String marketId) {
    return writes.run(filingPayments, new FilingPayments.Request(marketId));
  }
}
