package dev.uncross.plumbing.text;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.uncross.format.Json;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.view.MarketView;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.shared.account.OrderTerms;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.bank.BankReasons;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.OrderLimits;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.time.temporal.TemporalAccessor;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One language's texts, and how it writes values. Templates know it as {@code f}. */
public final class Formats {
  private static final String NONE = "–";
  private static final Pattern PLACE = Pattern.compile("\\{(\\d)}");
  private static final Map<Language, Formats> ALL =
      Stream.of(Language.values())
          .collect(toMap(language -> language, language -> new Formats(language, language.name())));

  /** English that speaks of the holder, where the holder's own speaks to them. */
  public static final Formats STAFF = new Formats(Language.en, "en", "staff");

  private final Language language;
  private final Locale locale;
  private final Map<String, String> texts = new HashMap<>();

  private Formats(Language language, String... files) {
    this.language = language;
    this.locale = Locale.forLanguageTag(language.name());
    for (String file : files) {
      ResourceBundle bundle = ResourceBundle.getBundle("texts/" + file, Locale.ROOT);
      bundle.keySet().forEach(key -> texts.put(key, bundle.getString(key)));
    }
  }

  public static Formats in(Language language) {
    return requireNonNull(ALL.get(language));
  }

  public Language language() {
    return language;
  }

  /**
   * A text, with the arguments in the places of {0}, {1} and so on. Fails if there is no such text.
   */
  public String say(String key, Object... arguments) {
    String text = requireNonNull(texts.get(key), key);
    return arguments.length == 0
        ? text
        : PLACE
            .matcher(text)
            .replaceAll(
                place ->
                    Matcher.quoteReplacement(
                        String.valueOf(arguments[Integer.parseInt(place.group(1))])));
  }

  /** The texts whose keys begin with a prefix, by the rest of their keys. */
  public Map<String, String> under(String prefix) {
    return texts.keySet().stream()
        .filter(key -> key.startsWith(prefix))
        .collect(toMap(key -> key.substring(prefix.length()), this::say));
  }

  /** Takes a {@link Money}, a {@link Price} or a decimal, and shows at least the cents. */
  public String euros(@Nullable Object value) {
    if (value == null) {
      return NONE;
    }
    BigDecimal euros = new BigDecimal(value.toString()).stripTrailingZeros();
    return (euros.signum() < 0 ? "−" : "")
        + say("format.euros", number(euros.abs().setScale(Math.max(2, euros.scale()))));
  }

  public String count(long number) {
    return number(BigDecimal.valueOf(number));
  }

  /** With a plus sign if it is more than nothing. */
  public String signed(long change) {
    return (change > 0 ? "+" : "") + count(change);
  }

  public String signed(Money change) {
    return (change.signum() > 0 ? "+" : "") + euros(change);
  }

  public String number(BigDecimal number) {
    String separators = say("format.separators");
    String[] parts = number.abs().toPlainString().split("\\.", 2);
    return (number.signum() < 0 ? "−" : "")
        + parts[0].replaceAll("(?<=\\d)(?=(\\d{3})+$)", separators.substring(0, 1))
        + (parts.length > 1 ? separators.charAt(1) + parts[1] : "");
  }

  /** A plain number with this language's decimal mark, as somebody would type it. */
  public String typed(String plain) {
    return plain.replace('.', say("format.separators").charAt(1));
  }

  public String percent(BigDecimal fraction) {
    return say("format.percent", number(fraction.movePointRight(2).stripTrailingZeros()));
  }

  public String time(@Nullable Instant time) {
    return date(say("format.time"), time);
  }

  public String day(@Nullable TemporalAccessor day) {
    return date(say("format.day"), day);
  }

  public String date(String pattern, @Nullable TemporalAccessor date) {
    return date == null
        ? NONE
        : DateTimeFormatter.ofPattern(pattern, locale).withZone(Amsterdam.ZONE).format(date);
  }

  public String address(@Nullable Address address) {
    return address == null
        ? say("word.none")
        : "%s, %s %s, %s"
            .formatted(address.street(), address.postalCode(), address.city(), address.country());
  }

  /** In groups of four. */
  public String iban(@Nullable String iban) {
    return iban == null ? NONE : iban.replaceAll("(.{4})(?=.)", "$1 ");
  }

  public String terms(OrderView placed) {
    OrderTerms order = placed.terms();
    return terms(order.side(), order.quantity(), order.limitPrice());
  }

  public String terms(Side side, long quantity, @Nullable Object limit) {
    return say("terms." + side, count(quantity), euros(limit));
  }

  /**
   * {@code AWAITING_OPEN} and {@code standardFee} as "Awaiting open" and "Standard fee", in any
   * language.
   */
  public String words(@Nullable Object name) {
    if (name == null) {
      return NONE;
    }
    String words =
        name.toString()
            .replaceAll("(?<=[a-z])(?=[A-Z])|_", " ")
            .toLowerCase(Locale.ROOT)
            .replace("iban", "IBAN");
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  /** Some of a market's rules or limits, as in "Standard fee: €6.00". */
  public String settings(ObjectNode rules) {
    return rules.properties().stream()
        .map(
            setting ->
                say("setting." + setting.getKey())
                    + ": "
                    + setting(setting.getKey(), setting.getValue()))
        .collect(joining("; "));
  }

  /**
   * Why a payment is held and what its holder can do, without what is the operator's business
   * alone.
   */
  public String held(HoldReason reason) {
    return say(
        switch (reason) {
          case ACCOUNT_FROZEN -> "refusal.ACCOUNT_FROZEN";
          case IBAN_BLOCKED, IBAN_CHANGED, IBAN_OF_ANOTHER_NAME -> "held.iban";
          case OUTSIDE_SEPA, TOO_LARGE_FOR_SEPA -> "held.byHand";
          case UNCONFIRMED_DEPOSIT, UNCONFIRMED_PROCEEDS -> "held.deposit";
          case UNFUNDED_DIVIDEND, ISSUER_DEBT -> "held.issuer";
          case POSSIBLE_DUPLICATE,
              CUSTODIAN_IBAN_IN_USE,
              LINE_IN_SUSPENSE,
              UNCOVERED_CORRECTION,
              MONEY_MISSING,
              BANK_BALANCE ->
              "held.books";
        });
  }

  /**
   * Why a bank rejected or returned a payment, as far as that is of use to its payee. Staff read
   * the code's own meaning.
   */
  public String bankReason(String code) {
    if (equals(STAFF)) {
      return BankReasons.inWords(code);
    }
    String reason =
        switch (code) {
          case "AC01", "AC03", "BE06", "RC01", "RC04", "RC07", "UCRD" -> "unknown";
          case "AC04", "AC07" -> "closed";
          case "AC06", "AC14", "AG01", "CNOR", "MD07", "MS02" -> "refuses";
          case "BE01" -> "name";
          default -> "other";
        };
    return say("bank." + reason) + " (" + code + ")";
  }

  /** When a market next trades, as far as that is known. */
  public String nextRound(MarketView market) {
    return market.suspension() != null
        ? say("market.noRounds")
        : say("account.nextRound", time(market.nextRoundAt()));
  }

  public String limits(OrderLimits limits) {
    return settings(Json.API.<ObjectNode>valueToTree(limits).removeNulls());
  }

  public String setting(String name, JsonNode value) {
    if (value.isNull() || (value.isArray() && value.isEmpty())) {
      return say("word.none").toLowerCase(locale);
    }
    return switch (name) {
      case "standardFee", "transferFee", "tick", "maxValue" -> euros(value.asString());
      case "executionFeeRate", "priceBand", "collar" -> percent(new BigDecimal(value.asString()));
      case "addedHolidays", "removedHolidays" ->
          value
              .valueStream()
              .map(date -> day(LocalDate.parse(date.asString())))
              .collect(joining(", "));
      case "standardFeeAt", "priceCandidates" -> say("value." + value.asString());
      case "tradingDay" ->
          DayOfWeek.valueOf(value.asString()).getDisplayName(TextStyle.FULL, locale);
      default -> value.isNumber() ? count(value.asLong()) : value.asString();
    };
  }
}
