package dev.uncross.standalone;

import javax.sql.DataSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** Makes the database refuse some appends. */
public record PlantedFault(DataSource database) {
  /** Those that hold an event for which the SQL condition on {@code new} is true. */
  public void failAppends(String condition) {
    new JdbcTemplate(database)
        .execute(
            "create or replace trigger planted before insert on journal.event for each row when ("
                + condition
                + ") execute function journal.refuse_change()");
  }

  public void remove() {
    new JdbcTemplate(database).execute("drop trigger planted on journal.event");
  }
}
