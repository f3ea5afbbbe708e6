package dev.uncross.command.machinery.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.command.machinery.journal.Committed;
import dev.uncross.command.machinery.usecase.Approvals;
import dev.uncross.command.machinery.usecase.IdempotencyKey;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.UseCases;
import dev.uncross.format.Chain;
import dev.uncross.format.Json;
import dev.uncross.plumbing.access.AccountOwners.AccountKey;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.RouteGuard;
import dev.uncross.plumbing.http.DryRun;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.text.Words;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Hands the current HTTP request to a use case, with its caller and its idempotency key. */
@Component
public class Writes {
  private static final String KEY_HEADER = "Idempotency-Key";
  private static final Pattern KEY = Pattern.compile("[ -~]{1,200}");

  private final UseCases useCases;
  private final Approvals approvals;
  private final HttpServletRequest http;
  private final HttpServletResponse response;

  Writes(
      UseCases useCases,
      Approvals approvals,
      HttpServletRequest http,
      HttpServletResponse response) {
    this.useCases = useCases;
    this.approvals = approvals;
    this.http = http;
    this.response = response;
  }

  /** For a route without a body. */
  public <Q, R> Answer<R> run(UseCase<Q, R> useCase, Q request) {
    return run(useCase, request, "");
  }

  /** The body is what the request carried, as far as that tells it from another on its route. */
  public <Q, R> Answer<R> run(UseCase<Q, R> useCase, Q request, Object body) {
    return run(useCase, request, body, caller -> {});
  }

  /**
   * A limit may refuse a write before anything is decided. It stops no dry run, and no repeat from
   * getting its first answer.
   */
  public <Q, R> Answer<R> run(
      UseCase<Q, R> useCase, Q request, Object body, Consumer<Caller> limit) {
    Caller caller = Caller.current();
    var route = new Approvals.Route(http.getMethod() + " " + http.getRequestURI(), routeStatus());
    IdempotencyKey key = key(route, body);
    AccountKey account = RouteGuard.accountInPath(http);
    Committed<String> committed =
        isDryRun()
            ? useCases.dryRun(
                approvals.previewOf(useCase, caller, request, route),
                caller,
                account,
                request,
                key,
                Words.askedBy(http))
            : firstAnswerIfOver(limit, caller, key)
                .orElseGet(
                    () ->
                        useCases.carryOut(
                            approvals.inPlaceOf(useCase, caller, request, route),
                            caller,
                            account,
                            request,
                            key));
    response.setHeader(Routes.POSITION_HEADER, Long.toString(committed.position()));
    // Set now, so that no Accept header can turn a stored write into a 406.
    response.setContentType(MediaType.APPLICATION_JSON_VALUE);
    return new Answer<>(
        committed.result(),
        approvals.isProposal(committed.result()) ? HttpStatus.ACCEPTED.value() : route.status(),
        committed.position());
  }

  public boolean isDryRun() {
    return DryRun.isAsked(http);
  }

  private Optional<Committed<String>> firstAnswerIfOver(
      Consumer<Caller> limit, Caller caller, @Nullable IdempotencyKey key) {
    try {
      limit.accept(caller);
      return Optional.empty();
    } catch (Refusal over) {
      return Optional.of(useCases.firstAnswer(caller, key).orElseThrow(() -> over));
    }
  }

  private int routeStatus() {
    var route = (HandlerMethod) http.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE);
    ResponseStatus status = route.getMethodAnnotation(ResponseStatus.class);
    return (status == null ? HttpStatus.OK : status.code()).value();
  }

  private @Nullable IdempotencyKey key(Approvals.Route route, Object body) {
    String key = http.getHeader(KEY_HEADER);
    if (key != null && !KEY.matcher(key).matches()) {
      throw Refusal.invalid(KEY_HEADER + " must be 1 to 200 printable ASCII characters.");
    }
    return key == null ? null : new IdempotencyKey(key, fingerprint(route, body));
  }

  /** Leaves nulls out, so that a field added in a later version does not change it. */
  private static String fingerprint(Approvals.Route route, Object body) {
    JsonNode content = Json.STORED.valueToTree(body);
    if (content instanceof ObjectNode fields) {
      fields.removeNulls();
    }
    String whole = route.name() + " " + content;
    return HexFormat.of().formatHex(Chain.sha256().digest(whole.getBytes(UTF_8)));
  }
}
