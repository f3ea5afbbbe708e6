package dev.uncross.query.venue.pages;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.account.balance.AccountQueries;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.oversight.audit.AuditQueries;
import dev.uncross.query.oversight.trail.TrailQueries;
import dev.uncross.query.register.past.PastQueries;
import dev.uncross.shared.calendar.Amsterdam;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
class CompliancePages {
  private static final int ROWS_SHOWN = 25;

  private final MarketQueries markets;
  private final AuditQueries audit;
  private final PastQueries past;
  private final AccountQueries accounts;
  private final TrailQueries trail;
  private final ReadModels readModels;

  CompliancePages(
      MarketQueries markets,
      AuditQueries audit,
      PastQueries past,
      AccountQueries accounts,
      TrailQueries trail,
      ReadModels readModels) {
    this.markets = markets;
    this.audit = audit;
    this.past = past;
    this.accounts = accounts;
    this.trail = trail;
    this.readModels = readModels;
  }

  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(PublicPages.MARKET + "/audit")
  String audit(
      @PathVariable String marketId,
      @RequestParam(required = false) @Nullable String checkpoint,
      Model model) {
    PublicPages.frame(markets, marketId, model);
    if (checkpoint != null) {
      model.addAttribute(
          "result", audit.verification(marketId, checkpoint.isBlank() ? null : checkpoint));
    }
    return "audit";
  }

  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(PublicPages.MARKET + "/past")
  String past(
      @PathVariable String marketId,
      @RequestParam(defaultValue = "") String at,
      @RequestParam(defaultValue = "") String account,
      @RequestParam(required = false) @Nullable String cursor,
      @RequestAttribute(ChromeFilter.ATTRIBUTE) Chrome page,
      Model model) {
    PublicPages.frame(markets, marketId, model);
    Instant time = at.isEmpty() ? page.now() : amsterdamTime(at);
    var moment = new Moment(time, null);
    model
        .addAttribute("time", time)
        .addAttribute(
            "at",
            DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
                time.truncatedTo(ChronoUnit.SECONDS).atZone(Amsterdam.ZONE)))
        .addAttribute("wanted", account)
        .addAttribute("book", past.book(marketId, moment, Paging.of(ROWS_SHOWN, cursor)));
    if (!account.isBlank()) {
      try {
        model.addAttribute(
            "account",
            accounts.account(marketId, Ids.check("The account", account.strip()), moment));
      } catch (Refusal mistake) {
        model.addAttribute("mistake", mistake.detail());
      }
    }
    return "past";
  }

  /**
   * Without a starting point it shows the end of the journal, or the beginning of what is searched
   * for.
   */
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(PublicPages.MARKET + "/journal")
  String journal(
      @PathVariable String marketId,
      @RequestParam(defaultValue = "") String stream,
      @RequestParam(defaultValue = "") String actor,
      @RequestParam(defaultValue = "") String account,
      @RequestParam(defaultValue = "") String cursor,
      Model model) {
    PublicPages.frame(markets, marketId, model);
    boolean whole = (stream + actor + account).isBlank();
    String end = Long.toString(whole ? Math.max(0, readModels.position() - ROWS_SHOWN) : 0);
    Paging paging = Paging.of(ROWS_SHOWN, cursor.isBlank() ? end : cursor.strip());
    model
        .addAttribute("stream", stream)
        .addAttribute("actor", actor)
        .addAttribute("account", account)
        .addAttribute(
            "earlier",
            whole && paging.after() > 0 ? Math.max(0, paging.after() - ROWS_SHOWN) : null)
        .addAttribute(
            "events",
            trail.events(
                new TrailQueries.Wanted(
                    stream, actor, account.isBlank() ? null : marketId, account),
                paging));
    return "journal";
  }

  private static Instant amsterdamTime(String local) {
    try {
      return LocalDateTime.parse(local).atZone(Amsterdam.ZONE).toInstant();
    } catch (DateTimeException e) {
      throw new Refusal(
          Code.INVALID_REQUEST, "The moment must be a date and time such as 2027-01-06T14:00.");
    }
  }
}
