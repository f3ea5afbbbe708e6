package dev.uncross.standalone.sandbox;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.access.SessionCookie;
import dev.uncross.plumbing.access.SessionTokens;
import dev.uncross.plumbing.access.Sessions;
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
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Value;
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

  private static final String SECOND_OPERATOR = "Second operator";

  private final TimeTravel timeTravel;
  private final MarketQueries markets;
  private final JdbcOperations jdbc;
  private final LocalKey key;
  private final Sessions sessions;
  private final Clock clock;

  private final boolean approvals;
  private final boolean mailbox;

  SandboxToolbar(
      TimeTravel timeTravel,
      MarketQueries markets,
      JdbcOperations jdbc,
      LocalKey key,
      Sessions sessions,
      Clock clock,
      @Value("${uncross.approvals:false}") boolean approvals,
      ObjectProvider<SandboxMailbox> mailbox) {
    this.mailbox = mailbox.getIfAvailable() != null;
    this.timeTravel = timeTravel;
    this.markets = markets;
    this.jdbc = jdbc;
    this.key = key;
    this.sessions = sessions;
    this.clock = clock;
    this.approvals = approvals;
  }

  /** A button that signs in. */
  public record Part(String label, String role, String subject) {
    public boolean isPlayedBy(@Nullable Caller caller) {
      return caller != null
          && caller.role().toString().equals(role)
          && caller.subject().equals(subject);
    }
  }

  /** The newcomer is a person who needs an invitation, or asks for an account. */
  public List<Part> parts() {
    return Stream.of(
            new Part("Newcomer", "person", "newcomer"),
            new Part("Participant", "participant", LocalKey.SUBJECT),
            new Part("Member", "member", LocalKey.SUBJECT),
            new Part("Operator", "operator", LocalKey.SUBJECT),
            new Part(SECOND_OPERATOR, "operator", "second"),
            new Part("Issuer", "issuer", LocalKey.SUBJECT),
            new Part("Compliance", "compliance", LocalKey.SUBJECT))
        .filter(part -> approvals || !part.label().equals(SECOND_OPERATOR))
        .toList();
  }

  public boolean hasMailbox() {
    return mailbox;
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

  /**
   * The participant is that of the market's first account. The member is that account's, or else
   * the first.
   */
  @Public
  @PostMapping("/sandbox/role")
  void switchRole(
      @RequestParam String role,
      @RequestParam String marketId,
      HttpServletRequest request,
      HttpServletResponse response) {
    requireLoopback(request);
    Part part =
        parts().stream()
            .filter(each -> each.label().equalsIgnoreCase(role))
            .findAny()
            .orElseThrow(() -> Refusal.invalid("There is no such role."));
    Role wanted = Role.ofClaim(part.role()).orElseThrow();
    String market =
        markets.states().stream()
            .map(MarketState::marketId)
            .min(comparing(id -> !id.equals(marketId)))
            .orElse(null);
    String first = "select %s from query.account where market_id = ? order by position limit 1";
    String accountId =
        wanted == Role.PARTICIPANT
            ? Rows.only(
                jdbc.queryForList(first.formatted("account_id"), String.class, market),
                "An account in this market")
            : null;
    String memberId =
        wanted == Role.MEMBER
            ? Rows.only(
                jdbc.queryForList(
                    "select member_id from query.member order by member_id is distinct from ("
                        + first.formatted("member_id")
                        + "), position limit 1",
                    String.class,
                    market),
                "A member")
            : null;
    var caller = new Caller(wanted, part.subject(), memberId, market, accountId);
    sessions.begin(
        request, response, SessionTokens.only(key.token(caller, Duration.ofDays(1))), null);
    SessionCookie.redirect(response, Chrome.home(caller, market));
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

  static void requireLoopback(HttpServletRequest request) {
    if (!LOOPBACK.contains(request.getServerName())) {
      throw new Refusal(
          Code.FORBIDDEN, "The sandbox's buttons work only at 127.0.0.1 or localhost.");
    }
  }
}
