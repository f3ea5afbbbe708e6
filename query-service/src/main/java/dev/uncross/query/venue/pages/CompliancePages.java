package dev.uncross.query.venue.pages;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.Aliases;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.account.balance.AccountQueries;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.member.MemberQueries;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.oversight.audit.AuditQueries;
import dev.uncross.query.oversight.trail.TrailQueries;
import dev.uncross.query.register.past.PastQueries;
import dev.uncross.shared.calendar.Amsterdam;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;

/** Proving, and looking back. */
@Controller
record CompliancePages(
    MarketQueries markets,
    AuditQueries audit,
    PastQueries past,
    AccountQueries accounts,
    MemberQueries members,
    TrailQueries trail,
    Aliases aliases,
    ReadModels readModels) {
  private static final int ROWS_SHOWN = 25;

  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(PublicPages.MARKET + "/audit")
  String audit(
      @PathVariable String marketId,
      @RequestParam(required = false) @Nullable String checkpoint,
      Model model) {
    PublicPages.frame(markets, marketId, model);
    model.addAttribute("checkpoint", checkpoint);
    if (checkpoint != null) {
      Searches.show(
          model,
          "result",
          () -> audit.verification(marketId, checkpoint.isBlank() ? null : checkpoint.strip()));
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
      @RequestAttribute Chrome page,
      Model model) {
    PublicPages.frame(markets, marketId, model);
    model
        .addAttribute("at", at.isEmpty() ? page.f().date("yyyy-MM-dd'T'HH:mm:ss", page.now()) : at)
        .addAttribute("wanted", account);
    Searches.show(
        model,
        "account",
        () -> {
          Instant time = at.isEmpty() ? page.now() : amsterdamTime(at);
          var moment = new Moment(time, null);
          model
              .addAttribute("time", time)
              .addAttribute("book", past.book(marketId, moment, Paging.of(ROWS_SHOWN, cursor)));
          return account.isBlank()
              ? null
              : accounts.account(marketId, Ids.check("The account", account.strip()), moment);
        });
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
      @RequestParam(defaultValue = "") String person,
      @RequestParam(defaultValue = "") String cursor,
      Model model) {
    PublicPages.frame(markets, marketId, model);
    model
        .addAttribute("stream", stream)
        .addAttribute("actor", actor)
        .addAttribute("account", account)
        .addAttribute("person", person);
    boolean whole = (stream + actor + account + person).isBlank();
    String end = Long.toString(whole ? Math.max(0, readModels.position() - ROWS_SHOWN) : 0);
    Paging paging = Paging.of(ROWS_SHOWN, cursor.isBlank() ? end : cursor.strip());
    Searches.show(
        model,
        "events",
        () -> {
          model.addAttribute(
              "earlier",
              whole && paging.after() > 0 ? Math.max(0, paging.after() - ROWS_SHOWN) : null);
          if (person.isBlank()) {
            return trail.events(
                new TrailQueries.Wanted(
                    stream, actor, account.isBlank() ? null : marketId, account),
                paging);
          } else if (!(stream + actor + account).isBlank()) {
            throw Refusal.invalid("Search by a person alone, or by the other fields.");
          }
          String subject =
              aliases
                  .find(person.strip())
                  .orElseThrow(
                      () ->
                          Refusal.invalid(
                              "Nobody has signed in with that address as their subject."));
          return trail.personEvents(
              subject,
              Paging.all(members::members).map(MemberQueries.MemberView::memberId).toList(),
              paging);
        });
    return "journal";
  }

  private static Instant amsterdamTime(String local) {
    try {
      return LocalDateTime.parse(local).atZone(Amsterdam.ZONE).toInstant();
    } catch (DateTimeException e) {
      throw Refusal.invalid("The moment must be a date and time such as 2027-01-06T14:00.");
    }
  }
}
