package dev.uncross.query;

import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Import;

/** The query service as a process of its own. */
@EnableAutoConfiguration
@Import(QueryConfiguration.class)
public final class QueryService {
  private QueryService() {}

  public static void main(String[] args) {
    new SpringApplicationBuilder(QueryService.class)
        .properties("spring.application.name=uncross-query", "server.port=8082")
        .run(args);
  }
}
