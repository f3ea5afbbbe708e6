package dev.uncross.command.machinery.personal;

import dev.uncross.command.machinery.journal.Chunks;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.database.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.springframework.jdbc.core.JdbcOperations;

/** Keeps personal data outside the journal, in the same commit as the events that refer to it. */
public final class Vault {
  /** What a value is. */
  public enum Kind {
    HOLDER,
    IBAN,
    /** Free text, which may name somebody. */
    NOTE,
    /** A key without which digests in the journal say nothing about anybody. */
    SECRET
  }

  private record Detail(String ref, String owner, Kind kind, String value) {}

  private final Transaction transaction;
  private final List<Detail> details = new ArrayList<>();

  private Vault(Transaction transaction) {
    this.transaction = transaction;
    transaction.alsoWrite(this::insert);
  }

  public static Vault of(Transaction transaction) {
    return transaction.attachment(Vault.class, Vault::new);
  }

  /** Keeps a value for the stream that will refer to it. The reference says nothing about it. */
  public String keep(String owner, Kind kind, String value) {
    String ref = UUID.randomUUID().toString();
    details.add(new Detail(ref, owner, kind, value));
    return ref;
  }

  /** Makes one owner's values another's, to be erased with that one's. */
  public void handOver(String from, String to) {
    transaction.alsoWrite(
        jdbc -> jdbc.update("update personal.detail set owner = ? where owner = ?", to, from));
  }

  public void erase(String owner) {
    transaction.alsoWrite(
        jdbc -> jdbc.update("delete from personal.detail where owner = ?", owner));
  }

  private void insert(JdbcOperations jdbc) {
    for (List<Detail> slice : Chunks.of(details, 10_000)) {
      Columns.of(slice)
          .text(Detail::ref)
          .text(Detail::owner)
          .text(Detail::kind)
          .text(Detail::value)
          .write(
              jdbc,
              "insert into personal.detail select * from unnest(?::text[], ?::text[], ?::text[], ?::text[])");
    }
  }
}
