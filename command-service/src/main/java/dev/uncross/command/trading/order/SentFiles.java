package dev.uncross.command.trading.order;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.naturalOrder;
import static java.util.Objects.requireNonNull;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.format.Chain;
import dev.uncross.format.Json;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.calendar.Amsterdam;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Remembers which files of orders have been sent, by what they say and not by how they were saved.
 */
@Component
class SentFiles {
  private final PersonalData personalData;

  SentFiles(PersonalData personalData) {
    this.personalData = personalData;
  }

  /** The member is null for the operator. */
  private record Sending(@Nullable String memberId, Instant at) {}

  /** Notes a file, and warns if it is not the first time. A member hears only of its own. */
  void note(
      Transaction transaction, Caller caller, String marketId, List<OrderFile.OrderRow> rows) {
    String owner = "order-files/" + marketId + "/" + digestOf(rows);
    personalData.valuesOf(owner).stream()
        .map(json -> Json.STORED.readValue(json, Sending.class))
        .filter(
            earlier -> caller.memberId() == null || caller.memberId().equals(earlier.memberId()))
        .map(Sending::at)
        .max(naturalOrder())
        .ifPresent(
            at ->
                Warnings.add(
                    transaction,
                    "A file with the same orders was sent before, on "
                        + Amsterdam.dateOf(at)
                        + "."));
    Vault.of(transaction)
        .keep(
            owner,
            Vault.Kind.NOTE,
            Json.STORED.writeValueAsString(new Sending(caller.memberId(), transaction.now())));
  }

  private static String digestOf(List<OrderFile.OrderRow> rows) {
    MessageDigest digest = Chain.sha256();
    rows.stream()
        .map(
            row ->
                "%s %s %s %s\n"
                    .formatted(
                        row.accountId(),
                        row.order().side(),
                        row.order().quantity(),
                        requireNonNull(row.order().limitPrice()).stripTrailingZeros()))
        .sorted()
        .forEach(order -> digest.update(order.getBytes(UTF_8)));
    return HexFormat.of().formatHex(digest.digest());
  }
}
