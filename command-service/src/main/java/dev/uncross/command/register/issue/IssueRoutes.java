package dev.uncross.command.register.issue;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Accounts")
record IssueRoutes(
    Writes writes,
    SettingIssuedCertificates settingIssuedCertificates,
    CorrectingHolding correctingHolding) {

  @Operation(summary = "Set the number of certificates that were issued")
  @Allowed(OPERATOR)
  @PutMapping(Routes.MARKET + "/issued-certificates")
  Answer<SettingIssuedCertificates.IssuedCertificates> setIssuedCertificates(
      @PathVariable String marketId, @RequestBody SettingIssuedCertificates.NewIssue body) {
    return writes.run(
        settingIssuedCertificates, new SettingIssuedCertificates.Request(marketId, body), body);
  }

  @Operation(summary = "Add certificates to an account, or strike them from it")
  @Allowed(OPERATOR)
  @PostMapping(Routes.ACCOUNT + "/holding-corrections")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<CorrectingHolding.CorrectedHolding> correctHolding(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @RequestBody CorrectingHolding.HoldingCorrection body) {
    return writes.run(
        correctingHolding, new CorrectingHolding.Request(marketId, accountId, body), body);
  }
}
