package dev.uncross.plumbing.database;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/**
 * Opens every connection of a node, and sees to it that they all go to one server. A database can
 * only be replaced by ending its connections, so this is where a node first meets the replacement.
 */
public class Primary {
  /**
   * For every connection, in the pool or not. A wait for the standby that is cut short shows only
   * as a warning. Every query goes by key, so the planner is to avoid scans. The journal's head is
   * one row and can only be scanned, which then looks so costly that PostgreSQL would compile the
   * query to machine code at each look.
   */
  private static final String SESSION =
      "set client_min_messages = warning; set enable_seqscan = off; set jit = off";

  private final DataSource driver;
  private final Set<Connection> open = new HashSet<>();
  private volatile Gate gate = connection -> {};
  private volatile long epoch;
  private String server = "";

  /** Looks at a new connection before anything else may use it, and throws to refuse it. */
  public interface Gate {
    void check(Connection connection) throws SQLException;
  }

  public Primary(DataSource driver) {
    this.driver = driver;
  }

  public void guardWith(Gate newGate) {
    gate = newGate;
  }

  /** Rises whenever another server, or the same after a restart, has taken over. */
  public long epoch() {
    return epoch;
  }

  public Connection getConnection() throws SQLException {
    return admitted(driver.getConnection());
  }

  private Connection admitted(Connection connection) throws SQLException {
    try {
      admit(connection, startOf(connection));
      try (Statement statement = connection.createStatement()) {
        statement.execute(SESSION);
      }
      gate.check(connection);
      return connection;
    } catch (SQLException | RuntimeException e) {
      connection.close();
      throw e;
    }
  }

  /** For the pool. */
  public DataSource asDataSource() {
    return new DelegatingDataSource(driver) {
      @Override
      public Connection getConnection() throws SQLException {
        return Primary.this.getConnection();
      }

      @Override
      public Connection getConnection(String username, String password) throws SQLException {
        return admitted(driver.getConnection(username, password));
      }

      /** The driver's own time limits apply, to each host in turn. */
      @Override
      public void setLoginTimeout(int seconds) {}
    };
  }

  /** Past the gate, for saying why it is shut. */
  public Connection unguarded() throws SQLException {
    return driver.getConnection();
  }

  /** Ends all connections at once, also those that wait for a server which will never answer. */
  public synchronized void cutAll() {
    for (Connection connection : open) {
      try {
        connection.abort(Runnable::run);
      } catch (SQLException e) {
        throw new IllegalStateException("A connection cannot be ended", e);
      }
    }
    open.clear();
  }

  private synchronized void admit(Connection connection, String itsServer) throws SQLException {
    if (!itsServer.equals(server)) {
      cutAll();
      epoch += server.isEmpty() ? 0 : 1;
      server = itsServer;
    }
    for (Iterator<Connection> each = open.iterator(); each.hasNext(); ) {
      if (each.next().isClosed()) {
        each.remove();
      }
    }
    open.add(connection);
  }

  private static String startOf(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row =
            statement.executeQuery("select extract(epoch from pg_postmaster_start_time())")) {
      row.next();
      return row.getString(1);
    }
  }
}
