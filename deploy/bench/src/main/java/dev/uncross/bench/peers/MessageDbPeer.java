package dev.uncross.bench.peers;

import com.zaxxer.hikari.HikariDataSource;
import dev.uncross.plumbing.id.Ids;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.JdbcTemplate;

/**
 * Message DB's {@code write_message} with an expected version, from a caller that decides nothing.
 */
public final class MessageDbPeer implements Peer {
  private static final List<String> SCRIPTS =
      List.of(
          "schema/message-store",
          "extensions/pgcrypto",
          "tables/messages",
          "functions/hash-64",
          "functions/category",
          "functions/acquire-lock",
          "functions/stream-version",
          "functions/write-message",
          "indexes/messages-id",
          "indexes/messages-stream",
          "indexes/messages-category");

  private final HikariDataSource pool;
  private final JdbcOperations jdbc;
  private long version = -1;

  /** Installs it from the {@code database} folder of its own checkout or package. */
  public MessageDbPeer(HikariDataSource pool, Path home) throws IOException {
    this.pool = pool;
    pool.setConnectionInitSql("set search_path = message_store, public");
    this.jdbc = new JdbcTemplate(pool);
    for (String script : SCRIPTS) {
      jdbc.execute(Files.readString(home.resolve("database").resolve(script + ".sql")));
    }
  }

  @Override
  public String name() {
    return "Message DB's write_message";
  }

  @Override
  public void place(int account) {
    String order =
        "{\"orderId\":\""
            + Ids.compact()
            + "\",\"side\":\"SELL\",\"quantity\":10,\"limitPrice\":\"62.00\"}";
    jdbc.queryForObject(
        "select write_message(?, ?, 'OrderPlaced', ?::jsonb, null, ?)",
        Long.class,
        UUID.randomUUID().toString(),
        "account-a" + account,
        order,
        version);
  }

  @Override
  public void nextWeek() {
    version++;
  }

  @Override
  public void close() {
    pool.close();
  }
}
