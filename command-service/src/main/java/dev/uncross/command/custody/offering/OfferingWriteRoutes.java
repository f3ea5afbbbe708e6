package dev.uncross.command.custody.offering;

import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Reason;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Offerings")
record OfferingWriteRoutes(
    Writes writes,
    SettingIssuer settingIssuer,
    OpeningOffering opening,
    EndingOffering ending,
    RevokingOffering revoking,
    PayingIssuer paying,
    Applying applying) {
  private static final String OFFERING = Routes.MARKET + "/offerings/{number}";
  private static final String APPLICATION = Routes.ACCOUNT + "/applications/{number}";

  @Operation(summary = "Set the issuer's name, and the IBAN that its offerings pay to")
  @Allowed(OPERATOR)
  @PutMapping(Routes.MARKET + "/issuer")
  Answer<SettingIssuer.SetIssuer> setIssuer(
      @PathVariable String marketId, @RequestBody SettingIssuer.NewIssuer body) {
    return writes.run(settingIssuer, new SettingIssuer.Request(marketId, body), body);
  }

  @Operation(summary = "Open an issue or a buy-back")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/offerings")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<OpeningOffering.OpenedOffering> openOffering(
      @PathVariable String marketId, @RequestBody OpeningOffering.NewOffering body) {
    return writes.run(opening, new OpeningOffering.Request(marketId, body), body);
  }

  @Operation(summary = "Bring an offering's closing time forward to now")
  @Allowed(OPERATOR)
  @PostMapping(OFFERING + "/closure")
  Answer<EndingOffering.EndedOffering> closeOffering(
      @PathVariable String marketId, @PathVariable int number, @RequestBody Reason body) {
    return writes.run(
        ending,
        new EndingOffering.Request(marketId, number, /* cancels= */ false, body.reason()),
        body);
  }

  @Operation(
      summary =
          "Cancel an offering that has not been allotted. Whoever can see it can read the reason")
  @Allowed(OPERATOR)
  @PostMapping(OFFERING + "/cancellation")
  Answer<EndingOffering.EndedOffering> cancelOffering(
      @PathVariable String marketId, @PathVariable int number, @RequestBody Reason body) {
    return writes.run(
        ending,
        new EndingOffering.Request(marketId, number, /* cancels= */ true, body.reason()),
        body);
  }

  @Operation(summary = "Revoke a settled offering. Whoever can see it can read the reason")
  @Allowed(OPERATOR)
  @PostMapping(OFFERING + "/revocation")
  Answer<RevokingOffering.RevokedOffering> revokeOffering(
      @PathVariable String marketId, @PathVariable int number, @RequestBody Reason body) {
    return writes.run(
        revoking, new RevokingOffering.Request(marketId, number, body.reason()), body);
  }

  @Operation(summary = "Pay the issuer anew what an offering still owes it")
  @Allowed(OPERATOR)
  @PostMapping(OFFERING + "/payments")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<PayingIssuer.IssuerPayment> payIssuer(
      @PathVariable String marketId, @PathVariable int number) {
    return writes.run(paying, new PayingIssuer.Request(marketId, number));
  }

  @Operation(summary = "Apply to an offering, or change the application")
  @Allowed({OPERATOR, MEMBER, PARTICIPANT})
  @PutMapping(APPLICATION)
  Answer<Applying.StandingApplication> apply(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @PathVariable int number,
      @RequestBody Applying.NewApplication body) {
    return writes.run(
        applying, new Applying.Request(marketId, accountId, number, body.quantity()), body);
  }

  @Operation(summary = "Withdraw an application that has not been allotted")
  @Allowed({OPERATOR, MEMBER, PARTICIPANT})
  @DeleteMapping(APPLICATION)
  Answer<Applying.StandingApplication> withdrawApplication(
      @PathVariable String marketId, @PathVariable String accountId, @PathVariable int number) {
    return writes.run(applying, new Applying.Request(marketId, accountId, number, 0));
  }
}
