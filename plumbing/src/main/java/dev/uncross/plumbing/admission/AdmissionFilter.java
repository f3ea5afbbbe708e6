package dev.uncross.plumbing.admission;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.journal.Loss;
import dev.uncross.plumbing.journal.ReplicationGuard;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Problem;
import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Comes after the security filters, so that it knows who is calling. */
@Component
@Order(0)
class AdmissionFilter extends OncePerRequestFilter {
  private static final int BATCH_WEIGHT = 16;

  private final Admission admission = new Admission(Duration.ofSeconds(10));
  private final JournalHead head;
  private final ReplicationGuard guard;

  AdmissionFilter(JournalHead head, ReplicationGuard guard) {
    this.head = head;
    this.guard = guard;
  }

  @Override
  protected boolean shouldNotFilter(HttpServletRequest request) {
    return request.getServletPath().startsWith("/actuator/")
        || request.getServletPath().startsWith("/assets/");
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    Admission.Ticket ticket;
    try {
      Optional<Loss> loss = guard.loss();
      if (loss.isPresent()) {
        throw new Refusal(Code.UNAVAILABLE, loss.get().words());
      } else if (head.isOutOfReach() && Routes.isApi(request)) {
        throw Refusal.noDatabase();
      }
      ticket =
          follows(request)
              ? admission.follow(laneOf(request))
              : admission.enter(
                  laneOf(request), isBatch(request.getServletPath()) ? BATCH_WEIGHT : 1);
    } catch (Refusal refusal) {
      Problem.of(refusal).send(request, response);
      return;
    }
    try (ticket) {
      chain.doFilter(request, response);
    }
  }

  /** All of a member's tokens share one lane. */
  private static String laneOf(HttpServletRequest request) {
    return Caller.find()
        .map(
            caller -> caller.role() == Role.MEMBER ? "member:" + caller.memberId() : caller.actor())
        .orElseGet(request::getRemoteAddr);
  }

  /** Whether it asks for a feed in a way that keeps it waiting. */
  private static boolean follows(HttpServletRequest request) {
    return request.getMethod().equals("GET")
        && request.getServletPath().endsWith("/feed")
        && (request.getParameter("wait") != null
            || requireNonNullElse(request.getHeader(HttpHeaders.ACCEPT), "")
                .contains(MediaType.TEXT_EVENT_STREAM_VALUE));
  }

  private static boolean isBatch(String path) {
    return path.endsWith("/order-batches") || path.endsWith("/order-imports");
  }
}
