package dev.uncross.command.oversight;

import static java.util.stream.Collectors.joining;

import dev.uncross.audit.Verifier;
import dev.uncross.format.Chain;
import dev.uncross.format.EventCodec;
import dev.uncross.format.Json;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.keys.Signer;
import dev.uncross.shared.account.ApplicationEnd;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.account.CorrectionCause;
import dev.uncross.shared.account.TransferGround;
import dev.uncross.shared.auction.PriceReason;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.bank.Disposition;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.ReportFinding;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.market.SkipReason;
import dev.uncross.shared.newcomer.RequestStatus;
import dev.uncross.shared.offering.OfferingKind;
import dev.uncross.shared.rules.PriceCandidates;
import dev.uncross.shared.rules.StandardFeeAt;
import dev.uncross.shared.venue.ReadModel;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Someone with the database and the signing key, who changes a journal and then numbers, chains and
 * signs it anew.
 */
public final class Forger {
  private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+");

  private final List<StoredEvent> journal;
  private final Signer signer;

  /** Signing is slow, and most forgeries leave the rounds before them as they were. */
  private final Map<String, String> signed = new HashMap<>();

  public Forger(List<StoredEvent> journal, Signer signer) {
    this.journal = journal;
    this.signer = signer;
  }

  /** One way to change one event. Its name is that of the field, or of what is done. */
  public record Forgery(String name, int index, UnaryOperator<List<StoredEvent>> change) {}

  public List<Forgery> forgeries(Random random) {
    List<Forgery> all = new ArrayList<>();
    // Nothing follows the last event that could contradict it.
    for (int i = 0; i < journal.size() - 1; i++) {
      int index = i;
      StoredEvent event = journal.get(i);
      BiConsumer<String, Consumer<List<StoredEvent>>> add =
          (what, change) ->
              all.add(
                  new Forgery(
                      event.type() + " " + what,
                      index,
                      events -> {
                        change.accept(events);
                        return events;
                      }));
      add.accept("dropped", events -> events.remove(index));
      add.accept("repeated", events -> events.add(index, event));
      int elsewhere =
          random
              .ints(0, journal.size())
              .filter(
                  other ->
                      Duration.between(journal.get(other).decode().at(), event.decode().at())
                              .abs()
                              .toHours()
                          > 0)
              .findFirst()
              .orElseThrow();
      add.accept("moved", events -> events.add(elsewhere, events.remove(index)));
      for (String actor :
          List.of(
              event.actor().startsWith("compliance") ? "operator:x" : "compliance:x",
              "member:stranger:x",
              "participant:m:stranger:x")) {
        add.accept("actor", events -> events.set(index, copy(event, actor, event.payload())));
      }
      JsonNode payload = Json.STORED.readTree(event.payload());
      leavesOf(payload, JsonPointer.empty())
          .forEach(
              leaf ->
                  add.accept(
                      leaf.toString().replaceAll("/\\d+", "").substring(1),
                      events -> events.set(index, changed(event, payload, leaf))));
    }
    return all;
  }

  /** Stops at the first finding. Checkpoints are made anew unless they are what was changed. */
  public boolean isFound(Forgery forgery, Set<String> keys) {
    var verifier = new Verifier(new Verifier.Trust(keys, Set.of()), marketId -> true);
    var chain = new Chain(Chain.ORIGIN);
    Map<String, Long> sequences = new HashMap<>();
    for (StoredEvent event : forgery.change().apply(new ArrayList<>(journal))) {
      long position = verifier.position() + 1;
      String payload =
          event.type().equals("RoundSettled") && !forgery.name().contains("checkpoint")
              ? signed.computeIfAbsent(
                  chain.head() + event.payload(),
                  key -> signedAnew(event.payload(), position - 1, chain.head()))
              : event.payload();
      var forged =
          new StoredEvent(
              position,
              event.stream(),
              sequences.merge(event.stream(), 1L, Long::sum) - 1,
              event.type(),
              event.revision(),
              event.actor(),
              payload);
      verifier.accept(forged, chain.add(forged));
      if (verifier.findings().count() > 0) {
        return true;
      }
    }
    return !verifier.finish().sound();
  }

  /**
   * From the rows of the manual's last table: each of the types in the first cell, with each of the
   * fields in the second.
   */
  public static Pattern free() throws IOException {
    Function<String, String> anyOf =
        cell ->
            cell.contains("`")
                ? Pattern.compile("`([^`]+)`")
                    .matcher(cell)
                    .results()
                    .map(name -> name.group(1).replace("*", ".*"))
                    .collect(joining("|", "(", ")"))
                : "\\w+";
    return Pattern.compile(
        manual()
            .split("## What is free", 2)[1]
            .lines()
            .filter(line -> line.startsWith("| ") && line.contains("`"))
            .map(line -> line.split("\\|", -1))
            .map(cells -> anyOf.apply(cells[1]) + " " + anyOf.apply(cells[2]))
            .collect(joining("|")));
  }

  static String manual() throws IOException {
    return Files.readString(Path.of("../docs/export.md"));
  }

  private String signedAnew(String payload, long position, String hash) {
    var facts = (ObjectNode) Json.STORED.readTree(payload);
    return facts
        .set(
            "checkpoint",
            Json.STORED.valueToTree(
                signer.checkpoint(
                    facts.get("marketId").asString(), facts.get("round").asInt(), position, hash)))
        .toString();
  }

  private static Stream<JsonPointer> leavesOf(JsonNode node, JsonPointer at) {
    if (node.isObject()) {
      return node.properties().stream()
          .flatMap(field -> leavesOf(field.getValue(), at.appendProperty(field.getKey())));
    } else if (node.isArray()) {
      return IntStream.range(0, node.size())
          .boxed()
          .flatMap(i -> leavesOf(node.get(i), at.appendIndex(i)));
    }
    return node.isNull() ? Stream.empty() : Stream.of(at);
  }

  /** To a value that can be read, and in the stream that the event then belongs to. */
  private static StoredEvent changed(StoredEvent event, JsonNode payload, JsonPointer leaf) {
    for (Object other : othersThan(payload.at(leaf))) {
      JsonNode copy = payload.deepCopy();
      if (copy.at(leaf.head()) instanceof ObjectNode parent) {
        parent.putPOJO(leaf.last().getMatchingProperty(), other);
      } else {
        ((ArrayNode) copy.at(leaf.head())).setPOJO(leaf.last().getMatchingIndex(), other);
      }
      try {
        return copy(event, event.actor(), Json.STORED.writeValueAsString(copy));
      } catch (JacksonException unreadable) {
        // The next one may be of the right kind.
      }
    }
    throw new IllegalStateException("No other value fits " + leaf + " of " + event);
  }

  private static List<?> othersThan(JsonNode value) {
    String text = value.asString();
    if (value.isBoolean()) {
      return List.of(!value.asBoolean());
    } else if (value.isNumber()) {
      return List.of(value.asLong() + 1);
    } else if (DECIMAL.matcher(text).matches() || text.matches("\\d{1,3}")) {
      return List.of(new BigDecimal(text).add(BigDecimal.ONE).toPlainString());
    } else if (text.matches("\\d{4}-.*Z")) {
      return List.of(Instant.parse(text).plus(Duration.ofDays(35)).toString());
    } else if (text.matches("\\d{4}-\\d\\d-\\d\\d")) {
      return List.of(LocalDate.parse(text).plusDays(35).toString());
    } else if (text.matches("\\d\\d:\\d\\d")) {
      return List.of(LocalTime.parse(text).plusHours(1).toString());
    }
    return Stream.concat(
            Stream.of((text.startsWith("x") ? "y" : "x") + text.substring(1)),
            Stream.of(
                    Side.class,
                    CancellationGround.class,
                    TransferGround.class,
                    CorrectionCause.class,
                    PriceReason.class,
                    SkipReason.class,
                    Disposition.class,
                    Resolution.class,
                    SuspenseReason.class,
                    PaymentStatus.class,
                    ReportFinding.class,
                    StandardFeeAt.class,
                    PriceCandidates.class,
                    DayOfWeek.class,
                    ReadModel.class,
                    OfferingKind.class,
                    ApplicationEnd.class,
                    RequestStatus.class)
                .flatMap(type -> Stream.of(type.getEnumConstants()))
                .map(Object::toString)
                .filter(name -> !name.equals(text)))
        .toList();
  }

  private static StoredEvent copy(StoredEvent event, String actor, String payload) {
    return new StoredEvent(
        0,
        EventCodec.decode(event.type(), event.revision(), payload).stream(),
        0,
        event.type(),
        event.revision(),
        actor,
        payload);
  }
}
