package dev.uncross.plumbing.access;

import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Problem;
import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.session.NullAuthenticatedSessionStrategy;
import org.springframework.security.web.csrf.CookieCsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfException;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.firewall.HttpFirewall;
import org.springframework.security.web.firewall.StrictHttpFirewall;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter;

/**
 * Establishes who is calling. What they may do on the venue's routes is up to {@link RouteGuard}.
 */
@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {
  private static final String BEARER = "Bearer ";
  private static final String CONTENT_POLICY =
      "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

  @Bean
  SecurityFilterChain securityFilterChain(
      HttpSecurity http,
      Tokens tokens,
      Sessions sessions,
      JournalHead head,
      ObjectProvider<Renewal> renewal,
      @Value("${management.server.port:-1}") int managementPort) {

    return http.authorizeHttpRequests(
            routes ->
                routes
                    .requestMatchers(request -> request.getLocalPort() == managementPort)
                    .permitAll()
                    .requestMatchers("/actuator/health/**")
                    .permitAll()
                    .requestMatchers("/actuator/**")
                    .hasRole(Role.OPERATOR.name())
                    .anyRequest()
                    .permitAll())
        .oauth2ResourceServer(
            server ->
                server
                    .bearerTokenResolver(SecurityConfiguration::bearerToken)
                    .authenticationManagerResolver(
                        request -> bearer -> tokens.authenticate(bearer, request))
                    .authenticationEntryPoint(SecurityConfiguration::unauthenticated))
        .exceptionHandling(
            failures ->
                failures
                    .authenticationEntryPoint(SecurityConfiguration::unauthenticated)
                    .accessDeniedHandler(
                        (request, response, denied) ->
                            Problem.of(
                                    new Refusal(
                                        Code.FORBIDDEN,
                                        denied instanceof CsrfException
                                            ? "The page is out of date. Load it again."
                                            : "This is for the operator only."))
                                .send(request, response)))
        .sessionManagement(
            management -> management.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
        .addFilterAfter(
            new SessionFilter(tokens, sessions, head, renewal.getIfAvailable()), CsrfFilter.class)
        .csrf(
            csrf ->
                csrf.csrfTokenRepository(new CookieCsrfTokenRepository())
                    .requireCsrfProtectionMatcher(SecurityConfiguration::isBrowserWrite)
                    // Every request authenticates anew, which must not change the token each time.
                    .sessionAuthenticationStrategy(new NullAuthenticatedSessionStrategy()))
        .headers(
            headers ->
                headers
                    .contentSecurityPolicy(policy -> policy.policyDirectives(CONTENT_POLICY))
                    .referrerPolicy(
                        referrer ->
                            referrer.policy(ReferrerPolicyHeaderWriter.ReferrerPolicy.SAME_ORIGIN)))
        .requestCache(AbstractHttpConfigurer::disable)
        .logout(AbstractHttpConfigurer::disable)
        .build();
  }

  /**
   * Spring's own check of a header's value says the same with a regular expression, which took a
   * tenth of an order's time over its token.
   */
  @Bean
  HttpFirewall httpFirewall() {
    var firewall = new StrictHttpFirewall();
    firewall.setAllowedHeaderValues(SecurityConfiguration::hasNoControls);
    return firewall;
  }

  static boolean hasNoControls(String value) {
    for (int i = 0; i < value.length(); i++) {
      if (Character.isISOControl(value.charAt(i)) && value.charAt(i) != '\t') {
        return false;
      }
    }
    return true;
  }

  /** A write that a browser could be tricked into: one that rests on its cookie, or signs it in. */
  private static boolean isBrowserWrite(HttpServletRequest request) {
    return CsrfFilter.DEFAULT_CSRF_MATCHER.matches(request)
        // A mail program (RFC 8058) and the issuer post there with no page of ours, and no cookie
        // counts there.
        && !List.of(Routes.UNSUBSCRIBE, SessionRoutes.BACK_CHANNEL)
            .contains(request.getServletPath())
        && request.getHeader(HttpHeaders.AUTHORIZATION) == null
        && (SessionCookie.OPEN.in(request).isPresent() || !Routes.isApi(request));
  }

  /**
   * Spring's own resolver runs a regular expression over all of it. Whatever this is, it has yet to
   * pass as a token.
   */
  private static @Nullable String bearerToken(HttpServletRequest request) {
    String header = request.getHeader(HttpHeaders.AUTHORIZATION);
    return header != null
            && header.regionMatches(true, 0, BEARER, 0, BEARER.length())
            && header.length() > BEARER.length()
        ? header.substring(BEARER.length())
        : null;
  }

  private static void unauthenticated(
      HttpServletRequest request, HttpServletResponse response, AuthenticationException failure)
      throws IOException {
    Refusal refusal =
        failure.getCause() instanceof Refusal cause
            ? cause
            : new Refusal(Code.UNAUTHENTICATED, "Send a token as Authorization: Bearer <token>.");
    Problem.of(refusal).send(request, response);
  }
}
