package dev.uncross.command.register.newcomer;

import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PERSON;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.id.Ids;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Newcomers")
record NewcomerWriteRoutes(
    Writes writes,
    SettingNewcomers setting,
    RequestingAccount requesting,
    DecidingRequest deciding) {
  private static final String REQUESTS = Routes.MARKET + "/account-requests";

  @Operation(summary = "Let people ask for an account, with this member")
  @Allowed(OPERATOR)
  @PutMapping(Routes.MARKET + "/newcomers")
  Answer<SettingNewcomers.NewcomerPolicy> takeNewcomers(
      @PathVariable String marketId, @RequestBody SettingNewcomers.NewcomersMember body) {
    return writes.run(setting, new SettingNewcomers.Request(marketId, body.memberId()), body);
  }

  @Operation(summary = "Take no more requests for an account")
  @Allowed(OPERATOR)
  @DeleteMapping(Routes.MARKET + "/newcomers")
  Answer<SettingNewcomers.NewcomerPolicy> stopNewcomers(@PathVariable String marketId) {
    return writes.run(setting, new SettingNewcomers.Request(marketId, null));
  }

  @Operation(summary = "Ask for an account. The request lapses after 60 days")
  @Allowed(PERSON)
  @PostMapping(REQUESTS)
  @ResponseStatus(HttpStatus.CREATED)
  Answer<RequestingAccount.RequestedAccount> requestAccount(
      @PathVariable String marketId, @RequestBody RequestingAccount.NewAccountRequest body) {
    return writes.run(
        requesting, new RequestingAccount.Request(marketId, Ids.compact(), body), body);
  }

  @Operation(summary = "Accept a request, which opens its account and links its person")
  @Allowed({OPERATOR, MEMBER})
  @PostMapping(REQUESTS + "/{requestId}/acceptance")
  Answer<DecidingRequest.DecidedRequest> acceptRequest(
      @PathVariable String marketId,
      @PathVariable String requestId,
      @RequestBody(required = false) DecidingRequest.@Nullable Acceptance body) {
    DecidingRequest.Acceptance acceptance =
        requireNonNullElse(body, new DecidingRequest.Acceptance(null));
    return writes.run(
        deciding, new DecidingRequest.Request(marketId, requestId, acceptance), acceptance);
  }

  @Operation(summary = "Refuse a request, which erases it")
  @Allowed({OPERATOR, MEMBER})
  @PostMapping(REQUESTS + "/{requestId}/refusal")
  Answer<DecidingRequest.DecidedRequest> refuseRequest(
      @PathVariable String marketId, @PathVariable String requestId) {
    return writes.run(deciding, new DecidingRequest.Request(marketId, requestId, null));
  }
}
