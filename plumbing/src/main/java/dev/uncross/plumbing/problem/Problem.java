package dev.uncross.plumbing.problem;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.uncross.format.Json;
import dev.uncross.plumbing.text.Formats;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/**
 * A refusal as an RFC 9457 problem document.
 *
 * @param field of the request, if that is what has to change
 * @param message for a holder, in the language that was asked for
 * @param columns of a table that is refused, and how each was read
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Problem(
    String type,
    String title,
    int status,
    Code code,
    String detail,
    @Nullable String rule,
    @Nullable List<?> errors,
    @Nullable String field,
    @Nullable String message,
    @Nullable List<ReadColumn> columns) {

  /** The request attribute that holds the {@link Code} with which a request was refused. */
  public static final String CODE_ATTRIBUTE = Problem.class.getName();

  public static Problem of(Refusal refusal) {
    return of(refusal, null);
  }

  static Problem of(Refusal refusal, @Nullable Formats f) {
    Code code = refusal.code();
    return new Problem(
        "urn:uncross:problem:" + code,
        code.title(),
        code.status(),
        code,
        refusal.detail(),
        refusal.rule(),
        refusal.errors(),
        refusal.field(),
        f == null ? null : refusal.inWords(f).orElse(null),
        refusal.columns());
  }

  /** Answers with this document, whatever the client said that it accepts. */
  public void send(HttpServletRequest request, HttpServletResponse response) throws IOException {
    request.setAttribute(CODE_ATTRIBUTE, code);
    if (response.isCommitted()) {
      throw new IOException("The answer broke off: " + detail);
    }
    response.resetBuffer();
    response.setStatus(status);
    response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
    if (code == Code.UNAUTHENTICATED) {
      response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
    } else if (code == Code.UNAVAILABLE || code == Code.TOO_MANY_REQUESTS) {
      response.setHeader(HttpHeaders.RETRY_AFTER, "1");
    }
    byte[] body = Json.API.writeValueAsBytes(this);
    response.setContentLength(body.length);
    response.getOutputStream().write(body);
  }
}
