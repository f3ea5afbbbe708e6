package dev.uncross.bench.simulation;

import static java.util.stream.Collectors.toMap;

import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.money.Money;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.RowCallbackHandler;
import tools.jackson.databind.JsonNode;

/** Holds the journal against what the clients were told, and asks the auditor and the ledger. */
record Judge(Nodes nodes, Callers callers, Business business) {
  List<String> violations() {
    return Stream.of(callers.complaints.stream(), writes(), audit(), ledger(), messages())
        .flatMap(each -> each)
        .distinct()
        .toList();
  }

  private Stream<String> writes() {
    Map<String, Integer> stored = new HashMap<>();
    nodes
        .sql()
        .query(
            "select actor || ' ' || type, count(*) from journal.event group by 1",
            (RowCallbackHandler) row -> stored.put(row.getString(1), row.getInt(2)));
    return callers.expected.stream()
        .flatMap(
            write -> {
              int count = stored.getOrDefault(write.actor() + " " + write.effect().type(), 0);
              boolean right =
                  (count == write.effect().count() && write.outcome() != Callers.Outcome.REFUSED)
                      || (count == 0 && write.outcome() != Callers.Outcome.DONE);
              return right
                  ? Stream.empty()
                  : Stream.of(
                      "The write of %s was %s, and left %s %s"
                          .formatted(write.actor(), write.outcome(), count, write.effect().type()));
            });
  }

  private Stream<String> audit() {
    return nodes.query.stream()
        .flatMap(
            node ->
                callers
                    .readAt(List.of(node), Business.MARKET + "/audit/verification")
                    .required("findings")
                    .valueStream())
        .map(finding -> "The auditor found " + finding);
  }

  /**
   * A mail may come twice, if a fault struck between handing it over and noting that. The summary
   * counts those.
   */
  private Stream<String> messages() {
    JdbcOperations sql = nodes.sql();
    List<String> sent =
        sql.queryForList(
            "select message_id::text from personal.message where delivery = 'EMAILED'",
            String.class);
    Set<String> received = nodes.mail.received().keySet();
    Set<String> known =
        Set.copyOf(sql.queryForList("select message_id::text from personal.message", String.class));
    return Stream.of(
            sql
                .queryForList(
                    "select owner || ' was told twice of position ' || position from personal.message group by owner, position, kind, content, shared_ref having count(*) > 1",
                    String.class)
                .stream(),
            sql
                .queryForList(
                    """
            select stream || ' was not told of the trade at position ' || position from (
              select stream, position, lead(position, 1, 1e18::bigint) over (partition by stream order by position) as next
              from journal.event where type = 'OrderExecuted') trade
            where not exists (select from personal.message m where owner = stream and kind = 'EXECUTION' and m.position >= trade.position and m.position < next)""",
                    String.class)
                .stream(),
            sent.stream()
                .filter(id -> !received.contains(id))
                .map(id -> "Mail " + id + " counts as sent, and never came"),
            received.stream()
                .filter(id -> !known.contains(id))
                .map(id -> "Mail " + id + " came, and is no message"))
        .flatMap(each -> each);
  }

  private Stream<String> ledger() {
    Map<String, Money> ledger =
        callers
            .read(Business.MARKET + "/ledger")
            .required("accounts")
            .valueStream()
            .collect(
                toMap(
                    account -> account.required("name").asString(),
                    account -> money(account, "balance")));
    JsonNode totals = callers.read(Business.MARKET + "/totals");
    return Stream.of(
            differs("sum", Money.ZERO, Money.sum(ledger.values().stream())),
            differs("bank", business.bankBalance(), ledger.get(LedgerAccount.BANK.title())),
            differs("clearing", Money.ZERO, ledger.get(LedgerAccount.CLEARING.title())),
            differs(
                "participants",
                money(totals, "feesOwed").minus(money(totals, "cash")),
                ledger.get(LedgerAccount.PARTICIPANTS.title())))
        .flatMap(Optional::stream);
  }

  private static Optional<String> differs(String what, Money expected, @Nullable Money found) {
    return expected.equals(found)
        ? Optional.empty()
        : Optional.of("The ledger's " + what + " is " + found + ", not " + expected);
  }

  private static Money money(JsonNode json, String field) {
    return Money.parse(json.required(field).asString());
  }
}
