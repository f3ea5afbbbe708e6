package dev.uncross.query.venue.signin;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.access.AuthSettings;
import dev.uncross.plumbing.access.IssuerKeys;
import dev.uncross.plumbing.access.IssuerSession;
import dev.uncross.plumbing.access.SessionCookie;
import dev.uncross.plumbing.access.SessionTokens;
import dev.uncross.plumbing.access.Sessions;
import dev.uncross.plumbing.access.Tokens;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.http.HttpClient;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.annotation.Order;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.http.converter.FormHttpMessageConverter;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.config.ObjectPostProcessor;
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
import org.springframework.security.oauth2.client.web.DefaultOAuth2AuthorizationRequestResolver;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizationRequestRedirectFilter;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizedClientRepository;
import org.springframework.security.oauth2.core.AuthorizationGrantType;
import org.springframework.security.oauth2.core.ClientAuthenticationMethod;
import org.springframework.security.oauth2.core.http.converter.OAuth2AccessTokenResponseHttpMessageConverter;
import org.springframework.security.oauth2.core.oidc.OidcIdToken;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;
import org.springframework.security.oauth2.jwt.JwtDecoderFactory;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AuthenticationFailureHandler;
import org.springframework.web.client.RestClient;

/** The authorization code flow with PKCE. The tokens that it ends with become the session. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnProperty("uncross.sign-in.client-id")
class OidcConfiguration {
  private static final Logger log = LoggerFactory.getLogger(OidcConfiguration.class);

  @Bean
  ClientRegistrationRepository clientRegistrations(
      AuthSettings auth, SignInSettings signIn, IssuerKeys keys) {
    String issuer =
        requireNonNull(auth.issuerUri(), "uncross.sign-in.client-id needs uncross.auth.issuer-uri");
    return id -> id.equals(SignInSettings.REGISTRATION) ? registration(issuer, keys, signIn) : null;
  }

  @Bean
  IssuerSessions issuerSessions(IssuerKeys keys, SignInSettings signIn) {
    return new IssuerSessions(keys, signIn);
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
      Sessions sessions,
      ClientRegistrationRepository registrations,
      SignInSettings signIn) {
    var authorizations =
        new DefaultOAuth2AuthorizationRequestResolver(registrations, "/oauth2/authorization");
    authorizations.setAuthorizationRequestCustomizer(
        begun -> begun.additionalParameters(more -> more.putAll(signIn.parameters())));
    var redemptions = new RestClientAuthorizationCodeTokenResponseClient();
    redemptions.setParametersCustomizer(form -> form.setAll(signIn.parameters()));
    redemptions.setRestClient(impatientClient());
    var pending = new PendingSignIns();
    AuthenticationFailureHandler failed =
        (request, response, failure) -> {
          log.warn(
              "A sign-in failed: {}",
              NestedExceptionUtils.getMostSpecificCause(failure).getMessage());
          if (pending.isOver(request)) {
            SessionCookie.redirect(response, "/sign-in?over");
          } else {
            SessionCookie.failed(response, pending.nextPage(request).orElse(null));
          }
        };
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
                    .authorizedClientRepository(new IntoTheSession(tokens, sessions))
                    .successHandler(
                        (request, response, who) ->
                            SessionCookie.redirect(
                                response, pending.nextPage(request).orElse("/home")))
                    .failureHandler(failed)
                    .withObjectPostProcessor(
                        new ObjectPostProcessor<OAuth2AuthorizationRequestRedirectFilter>() {
                          @Override
                          public <F extends OAuth2AuthorizationRequestRedirectFilter> F postProcess(
                              F filter) {
                            filter.setAuthenticationFailureHandler(failed);
                            return filter;
                          }
                        }))
        .sessionManagement(
            management -> management.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
        .requestCache(AbstractHttpConfigurer::disable)
        .build();
  }

  /** Spring's own waits for as long as the issuer likes. */
  private static RestClient impatientClient() {
    // Not HttpURLConnection, which drops the body of a 401: there the issuer says what is wrong
    // with the client's secret.
    var requests =
        new JdkClientHttpRequestFactory(
            HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(IssuerSessions.TO_CONNECT)
                .build());
    requests.setReadTimeout(IssuerSessions.TO_ANSWER);
    return RestClient.builder()
        .requestFactory(requests)
        .configureMessageConverters(
            converters ->
                converters
                    .addCustomConverter(new FormHttpMessageConverter())
                    .addCustomConverter(new OAuth2AccessTokenResponseHttpMessageConverter()))
        .build();
  }

  /**
   * It names no endpoint for the user's details: nothing is wanted from there, and what it gives is
   * personal.
   */
  private static ClientRegistration registration(
      String issuer, IssuerKeys keys, SignInSettings signIn) {
    return ClientRegistration.withRegistrationId(SignInSettings.REGISTRATION)
        .issuerUri(issuer)
        .authorizationUri(keys.endpoint("authorization_endpoint").orElseThrow())
        .tokenUri(keys.endpoint("token_endpoint").orElseThrow())
        .authorizationGrantType(AuthorizationGrantType.AUTHORIZATION_CODE)
        .redirectUri("{baseUrl}/login/oauth2/code/{registrationId}")
        .clientId(requireNonNull(signIn.clientId()))
        .clientSecret(signIn.clientSecret())
        .clientAuthenticationMethod(
            signIn.clientSecret() == null
                ? ClientAuthenticationMethod.NONE
                : ClientAuthenticationMethod.CLIENT_SECRET_BASIC)
        .clientSettings(ClientRegistration.ClientSettings.builder().requireProofKey(true).build())
        .scope(signIn.scopes())
        .build();
  }

  private record IntoTheSession(Tokens tokens, Sessions sessions)
      implements OAuth2AuthorizedClientRepository {
    @Override
    public void saveAuthorizedClient(
        OAuth2AuthorizedClient client,
        Authentication who,
        HttpServletRequest request,
        HttpServletResponse response) {
      String token = client.getAccessToken().getTokenValue();
      try {
        tokens.require(token);
        OidcIdToken id = who.getPrincipal() instanceof OidcUser user ? user.getIdToken() : null;
        sessions.begin(
            request,
            response,
            new SessionTokens(
                token,
                client.getRefreshToken() == null ? null : client.getRefreshToken().getTokenValue(),
                id == null ? null : id.getTokenValue()),
            id == null
                ? null
                : IssuerSession.of(id::getClaims).at(client.getClientRegistration().getClientId()));
      } catch (Refusal notForThisVenue) {
        if (notForThisVenue.code() == Code.UNAUTHENTICATED) {
          RefusedUser.note(request, response, notForThisVenue.detail());
        }
        throw new BadCredentialsException(notForThisVenue.detail());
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
