package dev.uncross.standalone.sandbox;

import static dev.uncross.plumbing.access.Role.OPERATOR;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.http.DryRun;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.json.JsonErrors;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.standalone.data.LocalKey;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Sandbox")
class SandboxRoutes {
  private static final Duration TOKEN_LIFE = Duration.ofDays(1);

  private final TimeTravel timeTravel;
  private final SandboxClock clock;
  private final LocalKey key;

  SandboxRoutes(TimeTravel timeTravel, SandboxClock clock, LocalKey key) {
    this.timeTravel = timeTravel;
    this.clock = clock;
    this.key = key;
  }

  record ClockMove(Instant to) {}

  record ClockTime(Instant now) {}

  record TokenRequest(
      @Nullable String role,
      @Nullable String memberId,
      @Nullable String marketId,
      @Nullable String accountId,
      @Nullable String subject) {}

  record IssuedToken(String token) {}

  @Operation(summary = "The simulated time")
  @Public
  @GetMapping("/api/sandbox/clock")
  ClockTime clock() {
    return new ClockTime(clock.instant());
  }

  @Operation(summary = "Move the clock on, through everything that falls due")
  @Allowed(OPERATOR)
  @PostMapping("/api/sandbox/clock")
  ClockTime moveClock(
      @RequestBody ClockMove body, HttpServletRequest request, HttpServletResponse response) {
    response.setHeader(
        Routes.POSITION_HEADER,
        Long.toString(timeTravel.moveTo(body.to(), DryRun.isAsked(request))));
    return new ClockTime(body.to());
  }

  @Operation(
      summary =
          "Issue a token for any role, or without one for a person, valid for a day of real time")
  @Allowed(OPERATOR)
  @PostMapping("/api/sandbox/tokens")
  IssuedToken issueToken(@RequestBody TokenRequest body) {
    Role role =
        Role.ofClaim(requireNonNullElse(body.role(), Role.PERSON.toString()))
            .orElseThrow(
                () -> Refusal.invalid("role must be " + JsonErrors.expectation(Role.class) + "."));
    Check.optionalText("subject", body.subject());
    return new IssuedToken(
        key.token(
            new Caller(
                role,
                requireNonNullElse(body.subject(), LocalKey.SUBJECT),
                body.memberId(),
                body.marketId(),
                body.accountId()),
            TOKEN_LIFE));
  }
}
