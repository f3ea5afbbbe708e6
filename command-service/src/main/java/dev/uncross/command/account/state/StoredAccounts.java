package dev.uncross.command.account.state;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.machinery.journal.Chunks;
import dev.uncross.format.Chain;
import dev.uncross.format.Link;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.plumbing.snapshot.AccountSnapshot;
import dev.uncross.plumbing.snapshot.SnapshotPart;
import dev.uncross.plumbing.snapshot.SnapshotPart.Entry;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionOperations;

/**
 * Keeps the account cache in the database. Each part is sealed with the signing key, over its
 * content and the journal's hash, so one that was changed, or is of another history, is passed
 * over.
 */
@Component
public class StoredAccounts {
  private static final Logger log = LoggerFactory.getLogger(StoredAccounts.class);

  /** Raise it when {@link AccountSnapshot} or its folding changes. */
  private static final int FORMAT = 2;

  private static final int ACCOUNTS_PER_PART = 5_000;

  private final JdbcOperations jdbc;
  private final TransactionOperations transactions;
  private final JournalReader journal;
  private final CheckpointKeys keys;

  StoredAccounts(
      JdbcOperations jdbc,
      TransactionOperations transactions,
      JournalReader journal,
      CheckpointKeys keys) {
    this.jdbc = jdbc;
    this.transactions = transactions;
    this.journal = journal;
    this.keys = keys;
  }

  /**
   * Hands over all accounts and returns the position that they are complete to, or hands over none
   * and returns 0.
   */
  long load(Consumer<Entry> restore) {
    List<SnapshotPart> parts = SnapshotPart.all(jdbc);
    if (parts.isEmpty()) {
      return 0;
    }
    SnapshotPart first = parts.get(0);
    var link = new AtomicReference<>(new Link(0, Chain.ORIGIN));
    journal.readChain(
        first.position() - 1,
        Math.min(first.position(), journal.head()),
        (event, hash) -> link.set(new Link(event.position(), hash)));
    if (!parts.stream()
        .allMatch(
            part ->
                MessageDigest.isEqual(
                    part.seal(),
                    seal(
                        part.part(),
                        parts.size(),
                        first.readTo(),
                        requireNonNull(link.get()),
                        part.body())))) {
      log.warn(
          "The stored accounts are not of this journal, key and version, so the journal is read from its start");
      return 0;
    }
    parts.parallelStream().forEach(part -> Stream.of(part.unpack(Entry[].class)).forEach(restore));
    return first.readTo();
  }

  /** Takes the place of what was stored, unless another node is doing the same. */
  void store(long readTo, List<Entry> entries) {
    Link head = journal.headLink();
    List<byte[]> bodies =
        Chunks.of(entries, ACCOUNTS_PER_PART).stream().map(SnapshotPart::pack).toList();
    transactions.executeWithoutResult(
        status -> {
          if (Boolean.TRUE.equals(
              jdbc.queryForObject(
                  "select pg_try_advisory_xact_lock(hashtext('uncross snapshot'))",
                  Boolean.class))) {
            jdbc.update("delete from journal.snapshot");
            for (int i = 0; i < bodies.size(); i++) {
              jdbc.update(
                  "insert into journal.snapshot values (?, ?, ?, ?, ?)",
                  i,
                  readTo,
                  head.position(),
                  bodies.get(i),
                  seal(i, bodies.size(), readTo, head, bodies.get(i)));
            }
          }
        });
  }

  private byte[] seal(int part, int parts, long readTo, Link head, byte[] body) {
    return keys.signer()
        .derive(
            "uncross snapshot %s\n%s/%s\n%s\n%s\n%s"
                .formatted(
                    FORMAT,
                    part,
                    parts,
                    readTo,
                    head,
                    HexFormat.of().formatHex(Chain.sha256().digest(body))));
  }
}
