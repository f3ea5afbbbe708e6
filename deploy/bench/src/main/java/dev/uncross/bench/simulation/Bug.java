package dev.uncross.bench.simulation;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** A bug that can be planted in running nodes, by changing one of their SQL statements. */
public enum Bug {
  /** A repeat of a request acts again. */
  FORGET_KEYS(
      "(insert into journal.answer .* select) \\*",
      "$1 caller, gen_random_uuid(), fingerprint, body, position"),
  /** An append is not checked against what it was decided on. */
  TRUST_CACHES("e.sequence = given.sequence \\+ 1", "false"),
  /** The read models pass over an event after each batch. */
  SKIP_EVENTS("(update query.progress set position = \\?)", "$1 + 1"),
  /** The query nodes do not take turns, so both may apply one event. */
  PROJECT_TWICE("(from query.progress) for update", "$1");

  private final String pattern;
  private final String replacement;

  Bug(String pattern, String replacement) {
    this.pattern = pattern;
    this.replacement = replacement;
  }

  /**
   * The same connections, with whichever bug is planted at the time of each statement. {@code
   * failures} hears of every statement that fails.
   */
  static DataSource into(
      DataSource source, Supplier<@Nullable Bug> planted, Consumer<SQLException> failures) {
    return new DelegatingDataSource(source) {
      @Override
      public Connection getConnection() throws SQLException {
        return rewriting(Connection.class, source.getConnection(), planted, failures);
      }
    };
  }

  private static <T> T rewriting(
      Class<T> type, T target, Supplier<@Nullable Bug> planted, Consumer<SQLException> failures) {
    var proxy = new ProxyFactory(target);
    proxy.setInterfaces(type);
    proxy.addAdvice(
        (MethodInterceptor)
            call -> {
              Bug bug = planted.get();
              @Nullable Object[] arguments = call.getArguments();
              if (bug != null && arguments.length > 0 && arguments[0] instanceof String sql) {
                arguments[0] = sql.replaceFirst(bug.pattern, bug.replacement);
              }
              Object result;
              try {
                result = call.proceed();
              } catch (SQLException failure) {
                failures.accept(failure);
                throw failure;
              }
              if (result instanceof PreparedStatement prepared) {
                return rewriting(PreparedStatement.class, prepared, planted, failures);
              }
              return result instanceof Statement plain
                  ? rewriting(Statement.class, plain, planted, failures)
                  : result;
            });
    return type.cast(proxy.getProxy());
  }
}
