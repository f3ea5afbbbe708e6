package dev.uncross.plumbing.http;

import static java.util.stream.Collectors.toSet;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.webmvc.autoconfigure.WebMvcRegistrations;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Spring tries every route that has a variable in its path on every request. This files each under
 * its length and last word, and tries the others only if none of those fits.
 */
@Component
class IndexedRoutes implements WebMvcRegistrations {
  @Override
  public RequestMappingHandlerMapping getRequestMappingHandlerMapping() {
    return new RequestMappingHandlerMapping() {
      @Override
      protected Set<String> getDirectPaths(RequestMappingInfo route) {
        return route.getPatternValues().stream().map(IndexedRoutes::keyOf).collect(toSet());
      }

      @Override
      protected @Nullable HandlerMethod lookupHandlerMethod(String path, HttpServletRequest request)
          throws Exception {
        return super.lookupHandlerMethod(keyOf(path), request);
      }
    };
  }

  private static String keyOf(String path) {
    return path.chars().filter(c -> c == '/').count() + path.substring(path.lastIndexOf('/') + 1);
  }
}
