package dev.uncross.command.machinery.personal;

import dev.uncross.command.machinery.journal.Chunks;
import dev.uncross.command.machinery.personal.Vault.Detail;
import dev.uncross.plumbing.database.Columns;
import java.util.List;
import java.util.Set;
import org.springframework.jdbc.core.JdbcOperations;

/** The table of personal data, in the database transaction of an append. */
record PersonalTable(JdbcOperations jdbc) implements Vault.Shelf {
  @Override
  public void keep(List<Detail> details) {
    for (List<Detail> slice : Chunks.of(details, 10_000)) {
      Columns.of(Detail.class).insert(jdbc, "personal.detail", slice);
    }
  }

  @Override
  public void keepFile(String ref, String owner, byte[] content) {
    jdbc.update("insert into personal.file values (?, ?, ?)", ref, owner, content);
  }

  @Override
  public void handOver(List<String> refs, String to) {
    jdbc.update(
        "update personal.detail set owner = ? where ref = any(?)", to, refs.toArray(String[]::new));
  }

  @Override
  public void erase(String firstOwner, String lastOwner) {
    for (String table : List.of("detail", "file", "refused_email")) {
      jdbc.update(
          "delete from personal." + table + " where owner between ? and ?", firstOwner, lastOwner);
    }
    // An append waits for nothing. Whoever holds a message now deletes it when they come to the
    // erasure.
    jdbc.update(
        "delete from personal.message where id in (select id from personal.message where owner between ? and ? for update skip locked)",
        firstOwner,
        lastOwner);
  }

  @Override
  public void eraseAliases(Set<String> aliases) {
    jdbc.update(
        """
        with erased as (delete from personal.alias where alias = any(?) returning subject)
        delete from personal.session where subject in (select sha256(convert_to(subject, 'UTF8')) from erased)""",
        (Object) aliases.toArray(String[]::new));
  }

  @Override
  public void eraseFiles(String prefix) {
    jdbc.update("delete from personal.file where ref >= ? and ref < ?", prefix, prefix + "~");
  }
}
