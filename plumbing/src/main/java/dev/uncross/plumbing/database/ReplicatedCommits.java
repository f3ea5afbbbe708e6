package dev.uncross.plumbing.database;

import java.sql.SQLException;
import java.sql.SQLTransientException;
import java.sql.SQLWarning;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.PSQLWarning;
import org.springframework.dao.TransientDataAccessResourceException;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.DefaultTransactionStatus;

/**
 * When its wait for the standby is cut short, PostgreSQL reports a commit as done and only adds a
 * warning. Here that is a commit whose outcome is unknown.
 */
public class ReplicatedCommits extends JdbcTransactionManager {
  private static final long serialVersionUID = 1;

  public ReplicatedCommits(DataSource dataSource) {
    super(dataSource);
  }

  /** Throws if these warnings say that a commit may not have reached the standby. */
  public static void require(@Nullable SQLWarning warnings) throws SQLException {
    for (SQLWarning each = warnings; each != null; each = each.getNextWarning()) {
      // The message is translated, and the state is that of any warning.
      if (each instanceof PSQLWarning warning
          && "SyncRepWaitForLSN".equals(warning.getServerErrorMessage().getRoutine())) {
        throw new SQLTransientException("The standby did not confirm a commit", each);
      }
    }
  }

  @Override
  protected void doCommit(DefaultTransactionStatus status) {
    super.doCommit(status);
    try {
      require(DataSourceUtils.getConnection(obtainDataSource()).getWarnings());
    } catch (SQLException e) {
      throw new TransientDataAccessResourceException("The outcome of a commit is unknown", e);
    }
  }
}
