package dev.uncross.command.message.mail;

import dev.uncross.command.machinery.usecase.UseCases;
import dev.uncross.plumbing.access.AccountOwners.AccountKey;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.access.SessionCookie;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

/**
 * What the links in e-mails lead to. The query service shows their pages, since a program that only
 * looks at a link must change nothing.
 */
@Controller
record LinkRoutes(UseCases useCases, ConfirmingEmail confirming, Unsubscribing unsubscribing) {

  @Public
  @PostMapping("/confirm-email")
  void confirm(
      @RequestParam String market,
      @RequestParam String account,
      @RequestParam String code,
      HttpServletResponse response) {
    thenShow(
        "/confirm-email",
        response,
        () -> {
          var key = new AccountKey(market, account);
          useCases.carryOut(
              confirming, holderOf(key), key, new ConfirmingEmail.Request(key, code), null);
        });
  }

  /** A mail program gets no redirect (RFC 8058). */
  @Public
  @PostMapping(Routes.UNSUBSCRIBE)
  void unsubscribe(
      @RequestParam String token,
      @RequestParam(required = false) @Nullable String fromPage,
      HttpServletResponse response) {
    Runnable write =
        () -> {
          Unsubscribing.Request request = unsubscribing.read(token);
          useCases.carryOut(
              unsubscribing, holderOf(request.account()), request.account(), request, null);
        };
    if (fromPage == null) {
      write.run();
    } else {
      thenShow(Routes.UNSUBSCRIBE, response, write);
    }
  }

  private static void thenShow(String page, HttpServletResponse response, Runnable write) {
    String outcome = "done";
    try {
      write.run();
    } catch (Refusal refusal) {
      outcome = refusal.code().status() >= 429 ? "later" : "failed";
    }
    SessionCookie.redirect(response, page + "?outcome=" + outcome);
  }

  private static Caller holderOf(AccountKey account) {
    return new Caller(
        Role.PARTICIPANT, "link-in-e-mail", null, account.marketId(), account.accountId());
  }
}
