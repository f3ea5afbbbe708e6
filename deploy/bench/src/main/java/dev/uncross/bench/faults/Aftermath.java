package dev.uncross.bench.faults;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Holds what the clients were told against what the journal and the read models have. */
final class Aftermath {
  private final Cluster cluster;
  private final List<String> violations = new ArrayList<>();

  private Aftermath(Cluster cluster) {
    this.cluster = cluster;
  }

  static List<String> violations(Cluster cluster, Traders traders, int rounds, int dividends) {
    var aftermath = new Aftermath(cluster);
    aftermath.commands(traders);
    aftermath.once(rounds, "round", "RoundStarted", "RoundPriced", "RoundSettled");
    aftermath.once(
        dividends, "dividend", "DividendDeclared", "DividendRecorded", "DividendCompleted");
    aftermath.audit();
    return aftermath.violations;
  }

  /**
   * The returns of idle cash and the statement's credits are the venue's own doing, and left out.
   */
  private static Map<String, Long> stored(Cluster cluster) {
    return cluster
        .sql()
        .queryForList(
            """
                select type || ' ' || coalesce(json ->> 'depositId', json ->> 'paymentId', json ->> 'orderId')
                from journal.event, cast(payload as json) json
                where type in ('CashDeposited', 'CashWithdrawn', 'OrderPlaced', 'OrderCancelled')
                  and actor <> 'system' and json ->> 'lineId' is null""",
            String.class)
        .stream()
        .collect(groupingBy(String::valueOf, counting()));
  }

  /** Strikes off the acknowledged commands that are gone, and returns how many they are. */
  static int writeOffLost(Cluster cluster, Traders traders) {
    int before = traders.acknowledged.size();
    traders.acknowledged.retainAll(stored(cluster).keySet());
    return before - traders.acknowledged.size();
  }

  private void commands(Traders traders) {
    Map<String, Long> stored = stored(cluster);
    for (String command : traders.acknowledged) {
      long times = stored.getOrDefault(command, 0L);
      if (times != 1) {
        violations.add(command + " was acknowledged, and is there " + times + " times");
      }
    }
    stored.keySet().stream()
        .filter(command -> !traders.acknowledged.contains(command))
        .forEach(
            command ->
                violations.add(
                    command
                        + " is there, but was "
                        + (traders.refusedOrders.contains(command)
                            ? "refused"
                            : "never acknowledged")));
  }

  private void once(int expected, String field, String... types) {
    for (String type : types) {
      List<Integer> numbers =
          cluster
              .sql()
              .query(
                  "select (payload::json ->> ?)::int from journal.event where type = ? order by position",
                  (row, i) -> row.getInt(1),
                  field,
                  type);
      if (!numbers.stream()
          .sorted()
          .toList()
          .equals(IntStream.rangeClosed(1, expected).boxed().toList())) {
        violations.add(
            type
                + " should be there once for each of "
                + expected
                + ", but is there for "
                + numbers);
      }
    }
  }

  private void audit() {
    for (Cluster.Node node : cluster.queryNodes) {
      for (JsonNode finding :
          cluster
              .operatorAt(node)
              .read(Traders.MARKET + "/audit/verification")
              .required("findings")) {
        violations.add("The audit on " + node.name + " found " + finding);
      }
    }
  }
}
