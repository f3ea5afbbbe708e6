package dev.uncross.plumbing.problem;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.json.JsonErrors;
import dev.uncross.plumbing.text.Words;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.sql.SQLException;
import java.sql.SQLTransientException;
import java.util.regex.Pattern;
import org.apache.catalina.connector.ClientAbortException;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.TypeMismatchException;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.validation.BindException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.context.request.async.AsyncRequestNotUsableException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import tools.jackson.core.JacksonException;

/** Turns whatever a handler throws into a problem document. */
@ControllerAdvice
public class Failures {
  private static final Logger log = LoggerFactory.getLogger(Failures.class);

  /**
   * SQLSTATE classes: connection, a transaction that timed out or lost, resources, intervention.
   */
  private static final Pattern PASSING = Pattern.compile("(08|25P03|40|53|55P03|57).*");

  @ExceptionHandler
  public void answer(Exception failure, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    if (failure instanceof AsyncRequestNotUsableException
        || failure instanceof ClientAbortException) {
      return; // The client has gone.
    }
    if (failure instanceof ErrorResponse error) {
      error
          .getHeaders()
          .forEach((name, values) -> response.setHeader(name, String.join(", ", values)));
    }
    Problem.of(explain(failure), Words.askedBy(request)).send(request, response);
  }

  public static Refusal explain(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Refusal refusal) {
        return refusal;
      } else if (cause instanceof SQLException sql && isPassing(sql)) {
        return new Refusal(
            Code.UNAVAILABLE,
            "The database is not available. Try again, a write with the same Idempotency-Key.");
      }
    }
    if (failure instanceof HttpMessageNotReadableException) {
      return Refusal.invalid(
          failure.getCause() instanceof JacksonException json
              ? JsonErrors.describe(json)
              : "The body must be a JSON object.");
    } else if (failure instanceof MethodArgumentTypeMismatchException mismatch) {
      return Refusal.invalid(
          "%s must be %s."
              .formatted(mismatch.getName(), JsonErrors.expectation(mismatch.getRequiredType())));
    } else if (failure instanceof BindException binding && binding.getFieldError() != null) {
      var field = binding.getFieldError();
      Class<?> type =
          field.contains(TypeMismatchException.class)
              ? field.unwrap(TypeMismatchException.class).getRequiredType()
              : null;
      return Refusal.invalid(
          "%s must be %s.".formatted(field.getField(), JsonErrors.expectation(type)));
    } else if (failure instanceof InvalidParameterException) {
      return Refusal.invalid("The query string is not validly encoded.");
    } else if (failure instanceof ErrorResponse error && error.getStatusCode().is4xxClientError()) {
      return ofStatus(error.getStatusCode().value(), error.getBody().getDetail());
    }
    log.error("A request failed", failure);
    return ofStatus(500, null);
  }

  /** The refusal for a status that the web framework or the server chose. */
  static Refusal ofStatus(int status, @Nullable String detail) {
    return switch (status) {
      case 404 -> new Refusal(Code.NOT_FOUND, "There is no such route.");
      case 405 ->
          new Refusal(Code.METHOD_NOT_ALLOWED, "See the Allow header for this route's methods.");
      case 406 ->
          new Refusal(Code.NOT_ACCEPTABLE, requireNonNullElse(detail, "Accept application/json."));
      case 415 ->
          new Refusal(
              Code.UNSUPPORTED_MEDIA_TYPE, "Send the body with Content-Type: application/json.");
      default ->
          status < 500
              ? Refusal.invalid(requireNonNullElse(detail, "The request is malformed."))
              : new Refusal(
                  Code.INTERNAL_ERROR,
                  "The fault is in the log, under this answer's Correlation-Id.");
    };
  }

  /** The pool reports a connection that it has found broken without any state. */
  private static boolean isPassing(SQLException failure) {
    return failure instanceof SQLTransientException
        || failure.getSQLState() == null
        || PASSING.matcher(String.valueOf(failure.getSQLState())).matches();
  }
}
