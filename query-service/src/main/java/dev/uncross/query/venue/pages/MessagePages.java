package dev.uncross.query.venue.pages;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.message.inbox.InboxQueries;
import dev.uncross.query.message.inbox.OutboxQueries;
import dev.uncross.query.register.invitation.InvitationQueries;
import dev.uncross.query.venue.task.Places;
import dev.uncross.query.venue.task.Task;
import dev.uncross.query.venue.task.Tasks;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;

/** How the holders are reached, and the pages that the links in their e-mails open. */
@Controller
record MessagePages(
    Places places,
    Tasks tasks,
    InboxQueries inboxes,
    OutboxQueries outbox,
    InvitationQueries invitations) {
  private static final Set<String> OUTCOMES = Set.of("done", "failed", "later");

  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(PublicPages.MARKET + "/messages")
  String messages(@PathVariable String marketId, @RequestAttribute Formats f, Model model) {
    Map<String, List<Task>> offered =
        tasks.offered(places.at(Map.of("marketId", marketId), null, f, model));
    offered.keySet().retainAll(Set.of("Messages"));
    inboxes.awaitWritten();
    model
        .addAttribute("tasks", offered)
        .addAttribute("onboarding", invitations.onboarding(marketId))
        .addAttribute("waiting", outbox.waiting(marketId))
        .addAttribute("refused", outbox.withRefusedEmail(marketId))
        .addAttribute("unreachable", outbox.withoutAddress(marketId))
        .addAttribute(
            "files",
            PublicPages.newestFirst(Paging.all(paging -> outbox.letterFiles(marketId, paging))));
    return "messages";
  }

  /** Its form posts the link's parameters to the same path. */
  @Public
  @GetMapping({"/confirm-email", Routes.UNSUBSCRIBE})
  String link(
      @RequestParam Map<String, String> parameters, HttpServletRequest request, Model model) {
    Map<String, String> fields = new TreeMap<>(parameters);
    fields.keySet().retainAll(Set.of("market", "account", "code", "token"));
    String outcome = parameters.getOrDefault("outcome", "");
    model
        .addAttribute(
            "texts",
            request.getServletPath().equals(Routes.UNSUBSCRIBE) ? "unsubscribe." : "confirmEmail.")
        .addAttribute("fields", fields)
        .addAttribute(
            "outcome", OUTCOMES.contains(outcome) ? outcome : fields.isEmpty() ? "failed" : null);
    return "link";
  }
}
