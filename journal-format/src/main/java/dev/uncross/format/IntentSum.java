package dev.uncross.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.shared.approval.Intent;
import dev.uncross.shared.money.Money;
import java.math.BigDecimal;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Adds events up to an {@link Intent}. It goes by their stored form alone, and passes over all that
 * is new each time a write is decided: ids, numbers, references and times.
 */
public final class IntentSum {
  private static final List<String> FIELDS =
      List.of(
          "accountId",
          "amount",
          "cash",
          "cause",
          "certificates",
          "closing",
          "disposition",
          "fee",
          "from",
          "ground",
          "limitPrice",
          "limits",
          "marketId",
          "memberId",
          "offer",
          "opening",
          "payOut",
          "quantity",
          "resolution",
          "round",
          "side",
          "since",
          "status",
          "terms",
          "to",
          "whenFunded");

  /** Those that say which thing an event is about, where that exists already. */
  private static final Map<String, String> SUBJECTS =
      Map.of(
          "PaymentStatusChanged",
          "paymentId",
          "DividendCancelled",
          "dividend",
          "ApplicationMade",
          "offering",
          "OfferingClosed",
          "offering",
          "OfferingCancelled",
          "offering",
          "OfferingRevoked",
          "offering",
          "IssuerPaymentBooked",
          "offering",
          "SuspenseResolved",
          "target");

  private final Map<String, Intent.Part> parts = new TreeMap<>();
  private final List<String> lines = new ArrayList<>();

  public void add(String type, String payload) {
    JsonNode event = Json.STORED.readTree(payload);
    List<JsonNode> payouts =
        event.hasNonNull("payout")
            ? List.of(event.get("payout"))
            : event.path("payouts").valueStream().toList();
    var line = new StringBuilder(type);
    FIELDS.stream()
        .filter(event::hasNonNull)
        .forEach(field -> line.append(' ').append(field).append('=').append(event.get(field)));
    // A return's target is its new payment.
    if (SUBJECTS.containsKey(type) && !event.path("resolution").asString("").equals("RETURNED")) {
      line.append(' ').append(event.path(SUBJECTS.get(type)));
    }
    event
        .path("settings")
        .forEach(
            setting ->
                line.append(' ')
                    .append(setting)
                    .append('=')
                    .append(event.path("values").path(setting.asString())));
    event.path("payouts").forEach(payout -> line.append(' ').append(payout.path("paymentId")));
    payouts.forEach(payout -> line.append(' ').append(payout.path("amount")));
    lines.add(line.toString());
    BigDecimal euros =
        (payouts.isEmpty()
                ? Stream.of(event.path("amount"), event.path("cash"))
                : payouts.stream().map(payout -> payout.path("amount")))
            .filter(JsonNode::isString)
            .map(amount -> new BigDecimal(amount.asString()))
            .reduce(new BigDecimal("0.00"), BigDecimal::add);
    parts.merge(
        type,
        new Intent.Part(
            type,
            1,
            new Money(euros),
            event.path("quantity").asLong(0) + event.path("certificates").asLong(0)),
        (one, other) ->
            new Intent.Part(
                type,
                one.events() + 1,
                one.amount().plus(other.amount()),
                one.certificates() + other.certificates()));
  }

  public int size() {
    return lines.size();
  }

  public Intent intent() {
    MessageDigest digest = Chain.sha256();
    lines.stream().sorted().forEach(line -> digest.update((line + "\n").getBytes(UTF_8)));
    return new Intent(List.copyOf(parts.values()), HexFormat.of().formatHex(digest.digest()));
  }
}
