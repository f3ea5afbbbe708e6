package dev.uncross.query.venue.signin;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.access.AuthSettings;
import dev.uncross.plumbing.access.IssuerKeys;
import dev.uncross.plumbing.access.SessionCookie;
import dev.uncross.plumbing.access.Tokens;
import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.client.OAuth2AuthorizedClient;
import org.springframework.security.oauth2.client.endpoint.RestClientAuthorizationCodeTokenResponseClient;
import org.springframework.security.oauth2.client.oidc.authentication.OidcIdTokenDecoderFactory;
import org.springframework.security.oauth2.client.oidc.authentication.OidcIdTokenValidator;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.registration.ClientRegistrations;
import org.springframework.security.oauth2.client.registration.InMemoryClientRegistrationRepository;
import org.springframework.security.oauth2.client.registration.SupplierClientRegistrationRepository;
import org.springframework.security.oauth2.client.web.DefaultOAuth2AuthorizationRequestResolver;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizedClientRepository;
import org.springframework.security.oauth2.core.ClientAuthenticationMethod;
import org.springframework.security.oauth2.jwt.JwtDecoderFactory;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.web.SecurityFilterChain;

/** The authorization code flow with PKCE. The tokens that it ends with become the session. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnProperty("uncross.sign-in.client-id")
class OidcConfiguration {
  private static final Logger log = LoggerFactory.getLogger(OidcConfiguration.class);
  private static final String FAILED = "/sign-in?failed";

  @Bean
  ClientRegistrationRepository clientRegistrations(AuthSettings auth, SignInSettings signIn) {
    String issuer =
        requireNonNull(auth.issuerUri(), "uncross.sign-in.client-id needs uncross.auth.issuer-uri");
    return new SupplierClientRegistrationRepository(
        () -> new InMemoryClientRegistrationRepository(discover(issuer, signIn)));
  }

  @Bean
  IssuerSessions issuerSessions(ClientRegistrationRepository registrations, SignInSettings signIn) {
    return new IssuerSessions(registrations, signIn);
  }

  /** With the same keys and algorithms as for access tokens. */
  @Bean
  JwtDecoderFactory<ClientRegistration> idTokenDecoders(IssuerKeys keys) {
    return client -> {
      NimbusJwtDecoder decoder = keys.decoder();
      decoder.setJwtValidator(new OidcIdTokenValidator(client));
      decoder.setClaimSetConverter(OidcIdTokenDecoderFactory.createDefaultClaimTypeConverter());
      return decoder;
    };
  }

  @Bean
  @Order(1)
  SecurityFilterChain signInFilterChain(
      HttpSecurity http,
      Tokens tokens,
      ClientRegistrationRepository registrations,
      SignInSettings signIn) {
    var authorizations =
        new DefaultOAuth2AuthorizationRequestResolver(registrations, "/oauth2/authorization");
    authorizations.setAuthorizationRequestCustomizer(
        begun -> begun.additionalParameters(more -> more.putAll(signIn.parameters())));
    var redemptions = new RestClientAuthorizationCodeTokenResponseClient();
    redemptions.setParametersCustomizer(form -> form.setAll(signIn.parameters()));
    var pending = new PendingSignIns();
    return http.securityMatcher("/oauth2/**", "/login/oauth2/**")
        .oauth2Login(
            login ->
                login
                    .loginPage("/sign-in")
                    .authorizationEndpoint(
                        endpoint ->
                            endpoint
                                .authorizationRequestResolver(authorizations)
                                .authorizationRequestRepository(pending))
                    .tokenEndpoint(endpoint -> endpoint.accessTokenResponseClient(redemptions))
                    .authorizedClientRepository(new IntoTheSession(tokens))
                    .successHandler(
                        (request, response, who) ->
                            SessionCookie.redirect(
                                response,
                                request.getAttribute(FAILED) == null
                                    ? pending.nextPage(request)
                                    : FAILED))
                    .failureHandler(
                        (request, response, failure) -> {
                          log.warn("A sign-in failed: {}", failure.getMessage());
                          SessionCookie.redirect(response, FAILED);
                        }))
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
        SessionCookie.ACCESS.set(request, response, token);
        SessionCookie.RENEWAL.set(
            request,
            response,
            client.getRefreshToken() == null ? "" : client.getRefreshToken().getTokenValue());
      } catch (Refusal notForThisVenue) {
        log.warn("A sign-in failed: {}", notForThisVenue.detail());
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
