package dev.uncross.query.oversight.regulatory;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.personal.OrderParties;
import dev.uncross.shared.account.AccountEvent.AccountMoved;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.OrderCancelled;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.OrderRefused;
import dev.uncross.shared.account.OrderStatus;
import dev.uncross.shared.auction.Ladder;
import dev.uncross.shared.auction.Pricing;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.calendar.Validity;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.Indicative;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.member.MemberEvent.MemberAdmitted;
import dev.uncross.shared.venue.VenueEvent.VenueDetailsPublished;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a market's events, in order, into the rows of RTS 24. A column's name ends in its field
 * number.
 */
final class OrderRecords {
  static final Selection EVENTS =
      Selection.of(
          VenueDetailsPublished.class,
          MemberAdmitted.class,
          MarketEvent.class,
          AccountOpened.class,
          AccountMoved.class,
          OrderEvent.class,
          OrderRefused.class);

  private static final List<Column> COLUMNS =
      List.of(
          new Column("submittingEntityLei_1", row -> row.account().lei()),
          new Column(
              "directElectronicAccess_2", row -> row.actor().startsWith(Role.PARTICIPANT + ":")),
          new Column(
              "clientIdentificationCode_3",
              row -> row.party(OrderParties::clientIdentificationCode)),
          new Column(
              "investmentDecisionWithinFirm_4",
              row -> row.party(OrderParties::investmentDecisionWithinFirm)),
          new Column("executionWithinFirm_5", row -> row.party(OrderParties::executionWithinFirm)),
          new Column("tradingCapacity_7", row -> "AOTC"),
          new Column("liquidityProvision_8", row -> false),
          new Column("dateTime_9", row -> RegulatoryFormats.time(row.at())),
          new Column("validityPeriod_10", row -> "GTDV"),
          new Column("orderRestriction_11", row -> "VFAR"),
          new Column("validityDateTime_12", row -> row.order().validThrough()),
          new Column(
              "priorityTimeStamp_13",
              row ->
                  row.refusal() == null ? RegulatoryFormats.time(row.order().receivedAt()) : null),
          new Column("sequenceNumber_15", Row::position),
          new Column("segmentMic_16", Row::mic),
          new Column("orderBookCode_17", row -> row.market().marketId()),
          new Column("instrumentIsin_18", row -> row.market().isin()),
          new Column(
              "dateOfReceipt_19",
              row -> LocalDate.ofInstant(row.order().receivedAt(), ZoneOffset.UTC)),
          new Column("orderIdentificationCode_20", row -> row.order().code()),
          new Column("event_21", Row::event),
          new Column("orderType_22", row -> row.order().limit() == null ? "MARKET" : "LIMIT"),
          new Column("orderTypeClassification_23", row -> "LMTO"),
          new Column("limitPrice_24", row -> row.order().limit()),
          new Column(
              "transactionPrice_28",
              row -> row.execution() == null ? null : row.execution().price()),
          new Column("priceCurrency_29", row -> "EUR"),
          new Column("priceNotation_31", row -> "MONE"),
          new Column("buySell_32", row -> row.order().side() == Side.BUY ? "BUYI" : "SELL"),
          new Column("orderStatus_33", row -> row.inBook() > 0 ? "ACTI" : "INAC"),
          new Column("quantityNotation_34", row -> "UNIT"),
          new Column("initialQuantity_36", row -> row.order().quantity()),
          new Column("remainingQuantity_37", Row::inBook),
          new Column("displayedQuantity_38", Row::inBook),
          new Column(
              "tradedQuantity_39",
              row -> row.execution() == null ? null : row.execution().quantity()),
          new Column("transactionId_48", Row::transactionId),
          new Column("memberId", row -> row.account().memberId()),
          new Column("accountId", row -> row.account().accountId()),
          new Column("orderId", row -> row.order().orderId()),
          new Column("reason", Row::reason));

  /** They follow all the others, which were released before them. */
  private static final List<String> LATER_COLUMNS =
      List.of(
          "tradingPhase_49",
          "indicativeAuctionPrice_50",
          "indicativeAuctionVolume_51",
          "nonExecutingBroker_6");

  private final String marketId;
  private final Map<String, MemberAdmitted> members = new HashMap<>();
  private final Map<String, Owner> accounts = new HashMap<>();
  private final Map<String, Terms> orders = new HashMap<>();
  private @Nullable MarketCreated market;
  private @Nullable Indicative indicative;
  private final boolean withPhases;
  private long marketPosition;
  private String mic = "";

  private record Column(String name, Function<Row, @Nullable Object> value) {}

  /** A cell whose value is with the personal data, and is looked up with those of other rows. */
  record Party(String ref, Function<OrderParties, @Nullable String> field) {}

  private record Owner(String accountId, String memberId, @Nullable String lei) {}

  /** An order as it came in. Its code is the position of that event, which no other order has. */
  private record Terms(
      long code,
      @Nullable String orderId,
      Side side,
      long quantity,
      @Nullable String limit,
      String validThrough,
      Instant receivedAt,
      String actor) {}

  private record Row(
      long position,
      Event source,
      String event,
      long inBook,
      Terms order,
      Owner account,
      MarketCreated market,
      long marketPosition,
      String mic) {
    Instant at() {
      return source.at();
    }

    Party party(Function<OrderParties, @Nullable String> field) {
      return new Party(
          source instanceof OrderRefused refused
              ? OrderParties.refOfRefusal(refused.refusalId())
              : OrderParties.refOfOrder(
                  market.marketId(), account.accountId(), requireNonNull(order.orderId())),
          field);
    }

    String actor() {
      return order.actor();
    }

    @Nullable OrderExecuted execution() {
      return source instanceof OrderExecuted executed ? executed : null;
    }

    @Nullable OrderRefused refusal() {
      return source instanceof OrderRefused refused ? refused : null;
    }

    @Nullable String transactionId() {
      return source instanceof OrderExecuted executed
          ? RegulatoryFormats.transactionId(marketPosition, executed.round())
          : null;
    }

    @Nullable String reason() {
      if (source instanceof OrderRefused refused) {
        return refused.code() + " " + refused.rule();
      }
      return source instanceof OrderCancelled cancelled ? cancelled.ground().name() : null;
    }
  }

  /**
   * With phases, a change of phase or of the indicative price that no order caused has a row too.
   */
  OrderRecords(String marketId, boolean withPhases) {
    this.marketId = marketId;
    this.withPhases = withPhases;
  }

  static String[] header() {
    return Stream.concat(COLUMNS.stream().map(Column::name), LATER_COLUMNS.stream())
        .toArray(String[]::new);
  }

  /** Takes in an event, and gives its row if it has one and its time is wanted. */
  Optional<Object[]> accept(StoredEvent stored, Predicate<Instant> wanted) {
    String owner = Streams.marketOf(stored.stream());
    if (owner != null && !owner.equals(marketId)) {
      return Optional.empty();
    }
    Event event = stored.decode();
    boolean ofMarket = withPhases && event instanceof MarketEvent && wanted.test(event.at());
    List<?> before = ofMarket && indicative != null ? auction() : List.of();
    if (indicative != null) {
      indicative.accept(event);
    }
    Row row = rowOf(stored, event);
    if (row != null && wanted.test(row.at())) {
      return Optional.of(
          cells(column -> column.value().apply(row), row.party(OrderParties::nonExecutingBroker)));
    }
    return ofMarket && !auction().equals(before)
        ? Optional.of(phaseRow(stored.position(), event.at()))
        : Optional.empty();
  }

  /** Fields 49 to 51, as the last event left them. */
  private List<?> auction() {
    MarketState state = requireNonNull(indicative).market();
    Pricing pricing = indicative.pricing();
    return Arrays.asList(
        state.suspension() != null && state.phase() != Phase.IN_ROUND
            ? "SUSPENDED"
            : state.phase().name(),
        pricing.price(),
        pricing.volume());
  }

  /** With fields 9 and 15 to 18, as article 13(2) has it. */
  private Object[] phaseRow(long position, Instant at) {
    Map<String, Object> fields =
        Map.of(
            "dateTime_9",
            RegulatoryFormats.time(at),
            "sequenceNumber_15",
            position,
            "segmentMic_16",
            mic,
            "orderBookCode_17",
            marketId,
            "instrumentIsin_18",
            requireNonNullElse(requireNonNull(market).isin(), ""));
    return cells(column -> fields.get(column.name()), "");
  }

  private Object[] cells(Function<Column, @Nullable Object> value, Object last) {
    return Stream.concat(
            Stream.concat(COLUMNS.stream().map(value), auction().stream()), Stream.of(last))
        .toArray();
  }

  private @Nullable Row rowOf(StoredEvent stored, Event event) {
    long position = stored.position();
    if (event instanceof OrderRefused refused) {
      BigDecimal limit = refused.limitPrice();
      var terms =
          new Terms(
              position,
              refused.orderId(),
              refused.side(),
              refused.quantity(),
              limit == null ? null : limit.toPlainString(),
              endOf(Validity.lastDay(refused.at())),
              refused.at(),
              stored.actor());
      return row(position, event, "REMO", 0, terms, refused.accountId());
    } else if (event instanceof OrderEvent change) {
      if (change instanceof OrderPlaced placed) {

        orders.put(
            placed.accountId(),
            new Terms(
                position,
                placed.orderId(),
                placed.side(),
                placed.quantity(),
                placed.limitPrice().toString(),
                endOf(placed.validUntil()),
                placed.at(),
                stored.actor()));
      }
      long inBook = change.status() == OrderStatus.OPEN ? change.remaining() : 0;
      return row(
          position,
          event,
          codeOf(change),
          inBook,
          requireNonNull(orders.get(change.accountId())),
          change.accountId());
    }
    remember(position, event);
    return null;
  }

  private void remember(long position, Event event) {
    if (event instanceof VenueDetailsPublished published) {
      mic = published.details().mic();
    } else if (event instanceof MemberAdmitted admitted) {
      members.put(admitted.memberId(), admitted);
    } else if (event instanceof MarketCreated created) {
      market = created;
      marketPosition = position;
      indicative = new Indicative(MarketState.fold(null, created), Ladder.EMPTY);
    } else if (event instanceof AccountOpened opened) {
      own(opened.accountId(), opened.memberId());
    } else if (event instanceof AccountMoved moved) {
      own(moved.accountId(), moved.memberId());
    }
  }

  private void own(String accountId, String memberId) {
    MemberAdmitted member = requireNonNull(members.get(memberId));
    accounts.put(accountId, new Owner(accountId, member.memberId(), member.lei()));
  }

  private Row row(
      long position, Event source, String code, long inBook, Terms order, String accountId) {
    return new Row(
        position,
        source,
        code,
        inBook,
        order,
        requireNonNull(accounts.get(accountId)),
        requireNonNull(market),
        marketPosition,
        mic);
  }

  private static String codeOf(OrderEvent event) {
    return switch (event.status()) {
      case OPEN -> event.bookChange().orders() > 0 ? "NEWO" : "PARF";
      case FILLED -> "FILL";
      case CANCELLED ->
          event instanceof OrderCancelled own && own.ground().isVoluntary() ? "CAME" : "CAMO";
      case EXPIRED -> "EXPI";
    };
  }

  private static String endOf(LocalDate day) {
    return RegulatoryFormats.time(Amsterdam.startOf(day.plusDays(1)).minus(1, ChronoUnit.MICROS));
  }
}
