package dev.uncross.plumbing.access;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Problem;
import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.SecurityFilterChain;

/**
 * Establishes who is calling. What they may do on the venue's routes is up to {@link RouteGuard}.
 */
@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {
  @Bean
  SecurityFilterChain securityFilterChain(
      HttpSecurity http, Tokens tokens, @Value("${management.server.port:-1}") int managementPort) {
    AuthenticationManager authentication = tokens::authenticate;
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
                    .authenticationManagerResolver(request -> authentication)
                    .authenticationEntryPoint(SecurityConfiguration::unauthenticated))
        .exceptionHandling(
            failures ->
                failures
                    .authenticationEntryPoint(SecurityConfiguration::unauthenticated)
                    .accessDeniedHandler(
                        (request, response, denied) ->
                            Problem.of(
                                    new Refusal(Code.FORBIDDEN, "This is for the operator only."))
                                .send(request, response)))
        .sessionManagement(
            sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
        .csrf(AbstractHttpConfigurer::disable)
        .requestCache(AbstractHttpConfigurer::disable)
        .logout(AbstractHttpConfigurer::disable)
        .build();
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
