package dev.uncross.standalone.sandbox;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.access.SessionCookie;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.MarketView;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.venue.pages.Chrome;
import dev.uncross.query.venue.pages.Toolbar;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.market.MarketState;
import dev.uncross.standalone.data.LocalKey;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

/**
 * Lets whoever has the pages open take any role and move the clock. That is what a sandbox is for,
 * and why it listens on loopback only.
 */
@Controller
public class SandboxToolbar implements Toolbar {
  /** Another site's name that was pointed at this machine gets nothing. */
  private static final Set<String> LOOPBACK = Set.of("127.0.0.1", "localhost");

  private final TimeTravel timeTravel;
  private final MarketQueries markets;
  private final JdbcOperations jdbc;
  private final LocalKey key;
  private final Clock clock;

  SandboxToolbar(
      TimeTravel timeTravel,
      MarketQueries markets,
      JdbcOperations jdbc,
      LocalKey key,
      Clock clock) {
    this.timeTravel = timeTravel;
    this.markets = markets;
    this.jdbc = jdbc;
    this.key = key;
    this.clock = clock;
  }

  /** A time to move the clock to. */
  public record Jump(String label, Instant to) {}

  @Override
  public String template() {
    return "sandbox-toolbar";
  }

  @Override
  public boolean stopsTheClock() {
    return true;
  }

  public List<Jump> jumps(@Nullable MarketView market) {
    Jump day = new Jump("A day on", clock.instant().atZone(Amsterdam.ZONE).plusDays(1).toInstant());
    if (market == null) {
      return List.of(day);
    }
    Instant next = requireNonNullElse(market.opensAt(), market.nextRoundAt());
    return List.of(
        new Jump(
            "To "
                + DateTimeFormatter.ofPattern("EEEE HH:mm", Locale.ENGLISH)
                    .format(next.atZone(Amsterdam.ZONE)),
            next),
        day);
  }

  /** A member or participant is that of the market's first account. */
  @Public
  @PostMapping("/sandbox/role")
  void switchRole(
      @RequestParam String role,
      @RequestParam String marketId,
      HttpServletRequest request,
      HttpServletResponse response) {
    requireLoopback(request);
    Role wanted = Role.ofClaim(role).orElseThrow(() -> Refusal.invalid("There is no such role."));
    Optional<String> market =
        markets.states().stream()
            .map(MarketState::marketId)
            .min(comparing(id -> !id.equals(marketId)));
    Caller caller = new Caller(Role.OPERATOR, LocalKey.SUBJECT, null, null, null);
    if (wanted == Role.MEMBER || wanted == Role.PARTICIPANT) {
      caller =
          Rows.only(
              jdbc.query(
                  "select * from query.account where market_id = ? order by position limit 1",
                  (row, number) ->
                      new Caller(
                          wanted,
                          LocalKey.SUBJECT,
                          row.getString("member_id"),
                          row.getString("market_id"),
                          row.getString("account_id")),
                  market.orElse("")),
              "An account in this market");
    } else if (wanted == Role.COMPLIANCE) {
      caller = new Caller(wanted, LocalKey.SUBJECT, null, null, null);
    }
    SessionCookie.set(request, response, key.token(caller, Duration.ofDays(1)));
    SessionCookie.redirect(
        response, market.map(new Chrome(caller, "", "", clock.instant(), this)::home).orElse("/"));
  }

  @Public
  @PostMapping("/sandbox/clock")
  void jump(
      @RequestParam Instant to,
      @RequestParam String back,
      HttpServletRequest request,
      HttpServletResponse response) {
    requireLoopback(request);
    timeTravel.moveTo(to, /* dryRun= */ false);
    SessionCookie.redirect(response, back);
  }

  private static void requireLoopback(HttpServletRequest request) {
    if (!LOOPBACK.contains(request.getServerName())) {
      throw new Refusal(
          Code.FORBIDDEN, "The sandbox's buttons work only at 127.0.0.1 or localhost.");
    }
  }
}
