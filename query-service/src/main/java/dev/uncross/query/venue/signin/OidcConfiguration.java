package dev.uncross.query.venue.signin;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.access.AuthSettings;
import dev.uncross.plumbing.access.SessionCookie;
import dev.uncross.plumbing.access.Tokens;
import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.client.OAuth2AuthorizedClient;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.registration.ClientRegistrations;
import org.springframework.security.oauth2.client.registration.InMemoryClientRegistrationRepository;
import org.springframework.security.oauth2.client.registration.SupplierClientRegistrationRepository;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizedClientRepository;
import org.springframework.security.oauth2.core.ClientAuthenticationMethod;
import org.springframework.security.web.SecurityFilterChain;

/**
 * The authorization code flow with PKCE. The access token that it ends with becomes the session.
 */
@Configuration(proxyBeanMethods = false)
@ConditionalOnProperty("uncross.sign-in.client-id")
class OidcConfiguration {
  private static final String FAILED = "/sign-in?failed";

  @Bean
  ClientRegistrationRepository clientRegistrations(AuthSettings auth, SignInSettings signIn) {
    String issuer =
        requireNonNull(auth.issuerUri(), "uncross.sign-in.client-id needs uncross.auth.issuer-uri");
    return new SupplierClientRegistrationRepository(
        () -> new InMemoryClientRegistrationRepository(discover(issuer, signIn)));
  }

  @Bean
  @Order(1)
  SecurityFilterChain signInFilterChain(HttpSecurity http, Tokens tokens) {
    return http.securityMatcher("/oauth2/**", "/login/oauth2/**")
        .oauth2Login(
            login ->
                login
                    .loginPage("/sign-in")
                    .authorizationEndpoint(
                        endpoint -> endpoint.authorizationRequestRepository(new PendingSignIns()))
                    .authorizedClientRepository(new IntoTheSession(tokens))
                    .successHandler(
                        (request, response, who) ->
                            SessionCookie.redirect(
                                response, request.getAttribute(FAILED) == null ? "/home" : FAILED))
                    .failureHandler(
                        (request, response, failure) -> SessionCookie.redirect(response, FAILED)))
        .sessionManagement(
            sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
        .requestCache(AbstractHttpConfigurer::disable)
        .build();
  }

  private static ClientRegistration discover(String issuer, SignInSettings signIn) {
    return ClientRegistrations.fromIssuerLocation(issuer)
        .registrationId(SignInSettings.REGISTRATION)
        .clientId(requireNonNull(signIn.clientId()))
        .clientSecret(signIn.clientSecret())
        .clientAuthenticationMethod(
            signIn.clientSecret() == null
                ? ClientAuthenticationMethod.NONE
                : ClientAuthenticationMethod.CLIENT_SECRET_BASIC)
        .clientSettings(ClientRegistration.ClientSettings.builder().requireProofKey(true).build())
        .scope(signIn.scopes())
        // Nothing is wanted from it, and what it gives is personal.
        .userInfoUri(null)
        .build();
  }

  private record IntoTheSession(Tokens tokens) implements OAuth2AuthorizedClientRepository {
    @Override
    public void saveAuthorizedClient(
        OAuth2AuthorizedClient client,
        Authentication who,
        HttpServletRequest request,
        HttpServletResponse response) {
      String token = client.getAccessToken().getTokenValue();
      try {
        tokens.callerOf(token);
        SessionCookie.set(request, response, token);
      } catch (Refusal notForThisVenue) {
        request.setAttribute(FAILED, true);
      }
    }

    @Override
    @SuppressWarnings("TypeParameterUnusedInFormals") // Spring's signature.
    public <T extends OAuth2AuthorizedClient> @Nullable T loadAuthorizedClient(
        String registrationId, Authentication who, HttpServletRequest request) {
      return null;
    }

    @Override
    public void removeAuthorizedClient(
        String registrationId,
        Authentication who,
        HttpServletRequest request,
        HttpServletResponse response) {}
  }
}
