package dev.uncross.query.venue.pages;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.access.AccountOwners;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.SessionCookie;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.account.balance.AccountQueries;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Collections;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.util.WebUtils;

/**
 * Chooses a page's language: the reader's own choice, or else that of its invoices, or else its
 * browser's.
 */
@Component
class Languages {
  private static final String COOKIE = "uncross_language";
  private static final Pattern CHOSEN = Pattern.compile("(?:^|&)lang=([a-z]{2})(?:&|$)");

  private final AccountOwners owners;
  private final AccountQueries accounts;

  Languages(AccountOwners owners, AccountQueries accounts) {
    this.owners = owners;
    this.accounts = accounts;
  }

  Language of(@Nullable Caller caller, HttpServletRequest request, HttpServletResponse response) {

    Optional<Language> chosen =
        CHOSEN
            .matcher(requireNonNullElse(request.getQueryString(), ""))
            .results()
            .findFirst()
            .flatMap(found -> named(found.group(1)));
    chosen.ifPresent(
        language ->
            SessionCookie.write(request, response, COOKIE, language.name(), Duration.ofDays(365)));
    return chosen
        .or(
            () ->
                Optional.ofNullable(WebUtils.getCookie(request, COOKIE))
                    .flatMap(cookie -> named(cookie.getValue())))
        .or(() -> Optional.ofNullable(caller).flatMap(this::ofInvoices))
        .or(
            () ->
                request.getHeader(HttpHeaders.ACCEPT_LANGUAGE) == null
                    ? Optional.empty()
                    : Collections.list(request.getLocales()).stream()
                        .flatMap(locale -> named(locale.getLanguage()).stream())
                        .findFirst())
        .orElse(Language.en);
  }

  /** English says nothing, since an account has that when nobody chose. */
  private Optional<Language> ofInvoices(Caller caller) {
    try {
      return owners.accountsOf(caller).stream()
          .findFirst()
          .map(account -> accounts.current(account.marketId(), account.accountId()).language())
          .filter(language -> language != Language.en);
    } catch (Refusal | DataAccessException leftForThePageToSay) {
      return Optional.empty();
    }
  }

  private static Optional<Language> named(String code) {
    return Stream.of(Language.values()).filter(language -> language.name().equals(code)).findAny();
  }
}
