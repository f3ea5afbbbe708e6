package dev.uncross.plumbing.http;

import dev.uncross.format.Times;
import dev.uncross.plumbing.access.RouteGuard;
import java.time.Instant;
import java.time.LocalDate;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

@Configuration(proxyBeanMethods = false)
class WebConfiguration implements WebMvcConfigurer {
  private final RouteGuard guard;

  WebConfiguration(RouteGuard guard) {
    this.guard = guard;
  }

  @Override
  public void addInterceptors(InterceptorRegistry registry) {
    registry.addInterceptor(guard).order(Ordered.HIGHEST_PRECEDENCE);
    registry.addInterceptor(new TimeParameters()).addPathPatterns("/api/**");
  }

  @Override
  public void addFormatters(FormatterRegistry registry) {
    // The plus sign of an offset arrives as a space unless the client escaped it.
    registry.addConverter(String.class, Instant.class, text -> Times.parse(text.replace(' ', '+')));
    registry.addConverter(String.class, LocalDate.class, Times::parseDate);
  }
}
