package dev.uncross.format;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toUnmodifiableMap;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.OrderRefused;
import dev.uncross.shared.approval.ApprovalEvent;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.dividend.EntitlementEvent;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.EventType;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.SkipReason;
import dev.uncross.shared.member.MemberEvent;
import dev.uncross.shared.message.MessageEvent;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.newcomer.NewcomerEvent;
import dev.uncross.shared.offering.AllotmentEvent;
import dev.uncross.shared.offering.OfferingEvent;
import dev.uncross.shared.round.SettlementEvent;
import dev.uncross.shared.venue.VenueEvent;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.node.ObjectNode;

/** Turns events into stored JSON and back, by the name and revision in their {@link EventType}. */
public final class EventCodec {
  private static final Map<String, Class<? extends Event>> CLASSES =
      Stream.of(
              MemberEvent.class,
              MarketEvent.class,
              AccountEvent.class,
              SettlementEvent.class,
              EntitlementEvent.class,
              OrderRefused.class,
              BankEvent.class,
              VenueEvent.class,
              MessageEvent.class,
              NewcomerEvent.class,
              OfferingEvent.class,
              AllotmentEvent.class,
              ApprovalEvent.class)
          .flatMap(EventCodec::recordsOf)
          .distinct()
          .collect(toUnmodifiableMap(type -> typeOf(type).value(), type -> type));

  private static final Map<String, Current> CURRENT = new ConcurrentHashMap<>();

  /**
   * The fields that an earlier revision lacks, by its type and number. A nullable one needs no
   * mention.
   */
  private static final Map<String, Map<String, ?>> ADDED_SINCE =
      Map.ofEntries(
          Map.entry("CertificatesGivenBack.1", Map.of("cash", Money.ZERO)),
          Map.entry("CertificatesReceived.1", Map.of("cash", Money.ZERO)),
          Map.entry("CertificatesTransferred.1", Map.of("cash", Money.ZERO, "feeWaived", false)),
          Map.entry("TransferReversed.1", Map.of("cash", Money.ZERO)),
          Map.entry("DividendDeclared.1", Map.of("whenFunded", false, "payOut", false)),
          Map.entry("DividendDeclared.2", Map.of("payOut", false)),
          Map.entry("RoundSkipped.1", Map.of("reason", SkipReason.BOOK_NOT_OPENED)));

  private EventCodec() {}

  /** Made at first use, since each takes a while. */
  private record Current(int revision, ObjectReader reader) {
    static @Nullable Current of(String type) {
      Class<?> known = CLASSES.get(type);
      return known == null
          ? null
          : new Current(typeOf(known).revision(), Json.STORED.readerFor(known));
    }
  }

  /** Every event class, by its stored name. */
  public static Map<String, Class<? extends Event>> classes() {
    return CLASSES;
  }

  public static EventType typeOf(Class<?> eventClass) {
    return requireNonNull(eventClass.getAnnotation(EventType.class), eventClass::getName);
  }

  public static String encode(Event event) {
    return Json.STORED.writeValueAsString(event);
  }

  /** Fails on an event that this version does not know: to skip a fact is to misstate a balance. */
  public static Event decode(String type, int revision, String payload) {
    Current current = CURRENT.computeIfAbsent(type, Current::of);
    if (current != null && current.revision() == revision) {
      return current.reader().readValue(payload);
    }
    if (current == null || revision < 1 || revision > current.revision()) {
      throw new IllegalStateException(
          "This version cannot read revision %s of the event type %s".formatted(revision, type));
    }
    Map<String, ?> added = ADDED_SINCE.getOrDefault(type + "." + revision, Map.of());
    ObjectReader reader = current.reader();
    if (added.isEmpty()) {
      return reader.readValue(payload);
    }
    ObjectNode upcast = Json.STORED.readValue(payload, ObjectNode.class);
    return reader.readValue(upcast.setAll(Json.STORED.<ObjectNode>valueToTree(added)));
  }

  private static Stream<Class<? extends Event>> recordsOf(Class<?> type) {
    return type.isSealed()
        ? Arrays.stream(type.getPermittedSubclasses()).flatMap(EventCodec::recordsOf)
        : Stream.of(type.asSubclass(Event.class));
  }
}
