package dev.uncross.query.machinery.projection;

import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import org.springframework.http.HttpMethod;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Lets a client read its own writes: a GET with {@code minPosition} waits for the read models. */
@Component
class MinPosition implements HandlerInterceptor, WebMvcConfigurer {
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final Pattern POSITION = Pattern.compile("[0-9]{1,18}");

  private final ReadModels readModels;

  /** Waiting takes a thread, and anyone can ask for a position that never comes. */
  private final Semaphore waiting = new Semaphore(100);

  MinPosition(ReadModels readModels) {
    this.readModels = readModels;
  }

  @Override
  public void addInterceptors(InterceptorRegistry registry) {
    registry.addInterceptor(this).includeHttpMethods(HttpMethod.GET).excludePathPatterns("/error");
  }

  @Override
  public boolean preHandle(
      HttpServletRequest request, HttpServletResponse response, Object handler) {
    String wanted = request.getParameter("minPosition");
    if (wanted != null) {
      if (!POSITION.matcher(wanted).matches()) {
        throw Refusal.invalid(
            "minPosition must be a whole number, as in a Journal-Position header.");
      }
      await(Long.parseLong(wanted));
    }
    response.setHeader(Routes.POSITION_HEADER, Long.toString(readModels.position()));
    return true;
  }

  private void await(long position) {
    if (readModels.position() < position && waiting.tryAcquire()) {
      try {
        readModels.reached().await(position, PATIENCE);
      } finally {
        waiting.release();
      }
    }
    if (readModels.position() < position) {
      throw new Refusal(
          Code.UNAVAILABLE,
          "The read models are at position %s, not yet at %s."
              .formatted(readModels.position(), position));
    }
  }
}
