package dev.uncross.plumbing.personal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Optional;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/**
 * Keeps a subject that is an e-mail address out of the journal (rule 1.8). A random alias stands
 * for it, and the pair can be erased.
 */
@Component
public class Aliases {
  /**
   * Stands for an address that has no alias. It is never recorded, and no issuer's subject is taken
   * for it: one with an at sign always gets an alias.
   */
  public static final String NONE = "nobody@";

  private final JdbcOperations jdbc;

  Aliases(JdbcOperations jdbc) {
    this.jdbc = jdbc;
  }

  /** Any other subject stays as it is. */
  public String of(String subject) {
    return find(subject)
        .orElseGet(
            () -> {
              jdbc.update(
                  "insert into personal.alias (subject) values (?) on conflict do nothing",
                  URLEncoder.encode(subject, UTF_8));
              return find(subject).orElseThrow();
            });
  }

  /** The same without making one. */
  public Optional<String> find(String subject) {
    return subject.contains("@")
        ? jdbc
            .queryForList(
                "select alias from personal.alias where subject = ?",
                String.class,
                URLEncoder.encode(subject, UTF_8))
            .stream()
            .findAny()
        : Optional.of(subject);
  }
}
