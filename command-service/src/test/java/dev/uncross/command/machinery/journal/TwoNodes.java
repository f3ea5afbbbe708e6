package dev.uncross.command.machinery.journal;

import com.zaxxer.hikari.HikariDataSource;
import dev.uncross.command.Given;
import dev.uncross.plumbing.database.Migrations;
import dev.uncross.plumbing.database.Primary;
import dev.uncross.plumbing.database.ReplicatedCommits;
import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.ReplicationGuard;
import dev.uncross.plumbing.worker.Workers;
import dev.uncross.testing.TestDatabase;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.sql.SQLException;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.axonframework.commandhandling.SimpleCommandBus;
import org.axonframework.commandhandling.gateway.CommandGateway;
import org.axonframework.commandhandling.gateway.DefaultCommandGateway;
import org.springframework.jdbc.core.JdbcTemplate;

/** Two nodes' journals on one database of their own. */
final class TwoNodes implements AutoCloseable {
  final HikariDataSource pool = new HikariDataSource();
  final JdbcTemplate jdbc = new JdbcTemplate(pool);
  final List<GroupCommit> writers = new ArrayList<>();
  final ReplicationGuard guard;
  final JournalReader reader;
  final JournalTables tables;
  private final List<Journal> nodes;

  TwoNodes() {
    DataSource database = TestDatabase.create().dataSource();
    new Migrations(/* enabled= */ true).run(database, "journal");
    var primary = new Primary(database);
    pool.setDataSource(primary.asDataSource());
    guard = new ReplicationGuard(primary);
    reader = new JournalReader(jdbc, guard);
    tables = new JournalTables(jdbc, reader, new ReplicatedCommits(pool), guard);
    nodes = List.of(node(), node());
  }

  Journal get(int node) {
    return nodes.get(node);
  }

  private Journal node() {
    Clock clock = Clock.fixed(Given.MONDAY, ZoneOffset.UTC);
    var writer = new GroupCommit(tables, clock, new SimpleMeterRegistry(), new Workers());
    writers.add(writer);
    CommandGateway commands =
        DefaultCommandGateway.builder().commandBus(SimpleCommandBus.builder().build()).build();
    return new Journal(
        reader,
        new JournalHead(guard, new Workers()),
        tables,
        writer,
        List.of(),
        List.of(),
        commands,
        clock);
  }

  @Override
  public void close() throws InterruptedException, SQLException {
    for (GroupCommit writer : writers) {
      writer.destroy();
    }
    pool.close();
    guard.close();
  }
}
