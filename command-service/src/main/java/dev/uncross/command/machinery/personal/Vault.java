package dev.uncross.command.machinery.personal;

import dev.uncross.command.machinery.journal.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;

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

  /** A value under its reference. */
  public record Detail(String ref, String owner, Kind kind, String value) {}

  /** Where a transaction's changes go when it commits. */
  public interface Shelf {
    void keep(List<Detail> details);

    void handOver(String from, String to);

    void erase(String owner);
  }

  private final List<Consumer<Shelf>> changes = new ArrayList<>();
  private final List<Detail> details = new ArrayList<>();

  private Vault(Transaction transaction) {
    transaction.alsoWrite(jdbc -> commitTo(new PersonalTable(jdbc)));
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
    changes.add(shelf -> shelf.handOver(from, to));
  }

  public void erase(String owner) {
    changes.add(shelf -> shelf.erase(owner));
  }

  void commitTo(Shelf shelf) {
    shelf.keep(details);
    changes.forEach(change -> change.accept(shelf));
  }
}
