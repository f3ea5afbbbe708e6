package dev.uncross.command.machinery.personal;

import dev.uncross.command.machinery.journal.Transaction;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps personal data outside the journal, in the same commit as the events that refer to it. */
public final class Vault {
  private static final String REQUESTS = "requests/";

  /** What a value is. */
  public enum Kind {
    HOLDER,
    IBAN,
    /** Free text, which may name somebody. */
    NOTE,
    /** A key or a digest that could confirm a guess at somebody. */
    SECRET
  }

  /** A value under its reference. */
  public record Detail(String ref, String owner, Kind kind, String value) {}

  /** Where a transaction's changes go when it commits. */
  public interface Shelf {
    void keep(List<Detail> details);

    void keepFile(String ref, String owner, byte[] content);

    void eraseFiles(String prefix);

    void handOver(List<String> refs, String to);

    /** Of all owners from the first to the last, in the order of their names. */
    void erase(String firstOwner, String lastOwner);

    void eraseAliases(Set<String> aliases);
  }

  private final List<Consumer<Shelf>> changes = new ArrayList<>();
  private final List<Detail> details = new ArrayList<>();

  private Vault(Transaction transaction) {
    transaction.alsoWrite(jdbc -> commitTo(new PersonalTable(jdbc)));
  }

  public static Vault of(Transaction transaction) {
    return transaction.attachment(Vault.class, Vault::new);
  }

  /** What a transaction will keep of one kind, so far. */
  public static List<Detail> staged(Transaction transaction, Kind kind) {
    return transaction.attached(Vault.class).stream()
        .flatMap(vault -> vault.details.stream())
        .filter(detail -> detail.kind() == kind)
        .toList();
  }

  /** Keeps a value for the stream that will refer to it. The reference says nothing about it. */
  public String keep(String owner, Kind kind, String value) {
    String ref = UUID.randomUUID().toString();
    details.add(new Detail(ref, owner, kind, value));
    return ref;
  }

  /** The same for a file. */
  public String keepFile(String owner, byte[] content) {
    String ref = UUID.randomUUID().toString();
    keepFile(ref, owner, content);
    return ref;
  }

  /** Under a reference that it can be found by. */
  public void keepFile(String ref, String owner, byte[] content) {
    changes.add(shelf -> shelf.keepFile(ref, owner, content));
  }

  /** Those whose references begin with this. */
  public void eraseFiles(String prefix) {
    changes.add(shelf -> shelf.eraseFiles(prefix));
  }

  /** Lets an owner and a secret be found by a reference that is known beforehand. */
  public void keepPointer(String ref, String owner, String secret) {
    details.add(new Detail(ref, owner, Kind.SECRET, secret));
  }

  /** Forgets which e-mail addresses these subjects stand for, if they do. */
  public void eraseAliases(Set<String> subjects) {
    changes.add(shelf -> shelf.eraseAliases(subjects));
  }

  /** Keeps free text, which may name somebody. */
  public @Nullable String note(String owner, @Nullable String text) {
    return text == null ? null : keep(owner, Kind.NOTE, text);
  }

  /** Makes values another owner's, to be erased with that one's. */
  public void handOver(List<String> refs, String to) {
    changes.add(shelf -> shelf.handOver(refs, to));
  }

  public void erase(String owner) {
    changes.add(shelf -> shelf.erase(owner, owner));
  }

  /**
   * The owner of what a request left that is no one account's. It lasts for the retention period.
   */
  public static String requestsOf(LocalDate day) {
    return REQUESTS + day;
  }

  public void eraseRequestsThrough(LocalDate day) {
    changes.add(shelf -> shelf.erase(REQUESTS, requestsOf(day)));
  }

  void commitTo(Shelf shelf) {
    shelf.keep(details);
    changes.forEach(change -> change.accept(shelf));
  }
}
