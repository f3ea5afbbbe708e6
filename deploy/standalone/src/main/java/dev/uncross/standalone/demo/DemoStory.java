package dev.uncross.standalone.demo;

import dev.uncross.plumbing.personal.Language;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.calendar.WorkingDays;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.standalone.client.SampleIbans;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import tools.jackson.databind.JsonNode;

/**
 * Some weeks in the life of a made-up cooperative's market. It ends on a Monday in trading hours.
 */
public final class DemoStory {
  static final String MARKET_ID = "windmill";
  static final String MARKET = "/api/markets/" + MARKET_ID;
  static final String MEMBER_ID = "north";

  /** The account that the newcomer is given: it has cash, certificates and no order. */
  static final String NEWCOMER = "you";

  /** A second market, left empty for the sample files. */
  static final String EMPTY_MARKET_ID = "orchard";

  private static final List<Language> LANGUAGES = List.of(Language.values());
  private static final int WEEKS = 8;
  private static final int HOLDERS = 300;
  private static final WorkingDays DAYS = MarketRules.DEFAULTS.workingDays();
  private static final LocalTime MORNING = LocalTime.of(10, 0);

  private final LocalDate lastMonday;
  private final Random random = new Random(2023);
  private final SampleBank bank = new SampleBank(SampleIbans.of(1));
  private long moodCents = 6200;

  /** Ends in the first week from today's whose Monday to Wednesday are all working days. */
  public DemoStory(LocalDate today) {
    LocalDate monday = today.with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY));
    while (!monday.datesUntil(monday.plusDays(3)).allMatch(DAYS::contains)) {
      monday = monday.plusWeeks(1);
    }
    this.lastMonday = monday;
  }

  public Instant beginning() {
    return Amsterdam.at(lastMonday.minusWeeks(WEEKS), MORNING);
  }

  public void play(Client operator) {
    openMarket(operator);
    var backOffice = new DemoBackOffice(operator, bank);
    for (int week = 0; week <= WEEKS; week++) {
      LocalDate monday = lastMonday.minusWeeks(WEEKS - week);
      operator.post("/api/sandbox/clock", "to", Amsterdam.at(monday, MORNING)).ok();
      List<Map<String, Object>> orders = ordersOf(operator, week);
      backOffice.week(WEEKS - week, monday);
      operator.post(MARKET + "/order-batches", "orders", orders).ok();
      backOffice.afterOrders(WEEKS - week);
    }
    operator
        .post(
            MARKET + "/announcements",
            "title",
            "The general meeting",
            "text",
            "The members meet in the mill next month.\n\nThe agenda will follow.",
            "translations",
            Map.of(
                "nl",
                Map.of(
                    "title",
                    "De algemene vergadering",
                    "text",
                    "De leden komen volgende maand bijeen in de molen.\n\nDe agenda volgt.")))
        .ok();
    JsonNode rest = operator.read(MARKET + "/accounts/" + NEWCOMER).required("openOrder");
    if (!rest.isNull()) {
      operator
          .delete(
              MARKET + "/accounts/" + NEWCOMER + "/orders/" + rest.required("orderId").asString())
          .ok();
    }
  }

  private void openMarket(Client operator) {
    operator
        .post(
            "/api/members",
            "memberId",
            MEMBER_ID,
            "name",
            "North Sample Brokers",
            "email",
            "desk@north.example")
        .ok();
    operator
        .post(
            "/api/members",
            "memberId",
            "south",
            "name",
            "South Sample Brokers",
            "email",
            "desk@south.example")
        .ok();
    operator
        .post(
            "/api/markets",
            "marketId",
            MARKET_ID,
            "name",
            "Sample Windmill Cooperative",
            "isin",
            "XX0000000010",
            "custodianIban",
            SampleIbans.of(1),
            "technicalMidPrice",
            "62.00")
        .ok();
    operator
        .post(
            MARKET + "/accounts",
            "accountId",
            NEWCOMER,
            "memberId",
            MEMBER_ID,
            "name",
            "Sample Newcomer",
            "iban",
            SampleIbans.of(1000),
            "certificates",
            250,
            "email",
            "you@holder.example")
        .ok();
    var register =
        new StringBuilder(
            "account,name,iban,certificates,language,email,street,postalCode,city,country\n");
    for (int holder = 1; holder <= HOLDERS; holder++) {
      Language language = LANGUAGES.get(holder % LANGUAGES.size());
      // Some have no e-mail address, and get letters.
      String email = holder % 25 == 0 ? "" : "holder-" + holder + "@holder.example";
      register.append(
          "holder-%1$s,Sample Holder %1$s,%2$s,%3$s,%4$s,%5$s,Sample Street %1$s,0000 AA,Sample Town,NL\n"
              .formatted(
                  holder,
                  SampleIbans.of(1000 + holder),
                  50 + random.nextInt(600),
                  language,
                  email));
      if (holder % (HOLDERS / 2) == 0) {
        operator
            .upload(
                MARKET + "/register-imports?memberId=" + (holder < HOLDERS ? MEMBER_ID : "south"),
                register.toString())
            .ok();
        register.setLength(register.indexOf("\n") + 1);
      }
    }
    operator
        .post(
            "/api/markets",
            "marketId",
            EMPTY_MARKET_ID,
            "name",
            "Sample Orchard Fund",
            "custodianIban",
            SampleIbans.of(2))
        .ok();
  }

  /** The week's new orders. Buyers pay their money into the bank first. */
  private List<Map<String, Object>> ordersOf(Client operator, int week) {
    moodCents += random.nextInt(-90, 130);
    List<Map<String, Object>> orders = new ArrayList<>();
    for (JsonNode account : operator.list(MARKET + "/accounts")) {
      String accountId = account.required("accountId").asString();
      if (accountId.equals(NEWCOMER)
          || !account.required("openOrder").isNull()
          || random.nextInt(4) > 0) {
        continue;
      }
      long quantity = 5L * random.nextInt(1, 20);
      boolean sells = random.nextBoolean() && account.required("certificates").asLong() >= quantity;
      var limit =
          new Price(
              Math.round((moodCents + random.nextGaussian() * 110 + (sells ? 15 : -15)) / 10) * 10);
      if (!sells) {
        Money needed =
            MarketRules.DEFAULTS
                .fees()
                .reservation(quantity, limit, false)
                .plus(Money.parse("25.00"));
        bank.book(
            needed,
            account.required("name").asString(),
            account.required("iban").asString(),
            account.required("paymentReference").asString());
      }
      orders.add(
          Client.object(
              "accountId",
              accountId,
              "side",
              sells ? "SELL" : "BUY",
              "quantity",
              quantity,
              "limitPrice",
              limit));
    }
    if (week == WEEKS - 3) {
      orders.add(
          Client.object(
              "accountId", NEWCOMER, "side", "SELL", "quantity", 40, "limitPrice", "55.00"));
    }
    return orders;
  }
}
