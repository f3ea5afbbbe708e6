package dev.uncross.query.machinery.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.plumbing.message.Delivery;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.personal.Topic;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.account.MovementKind;
import dev.uncross.shared.account.OrderStatus;
import dev.uncross.shared.auction.PriceReason;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.market.SkipReason;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.rules.MarketRules;
import dev.uncross.shared.rules.OrderLimits;
import dev.uncross.shared.rules.StandardFeeAt;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FormatsTest {
  private static final Map<String, String> ENGLISH = Formats.in(Language.en).under("");

  @ParameterizedTest
  @EnumSource(Language.class)
  void noLanguageLacksATextOrOneOfItsPlaces(Language language) {
    Map<String, String> texts = Formats.in(language).under("");
    assertThat(texts.keySet()).isEqualTo(ENGLISH.keySet());
    texts.forEach(
        (key, text) -> assertThat(placesIn(text)).as(key).isEqualTo(placesIn(ENGLISH.get(key))));
    assertThat(texts.values()).noneMatch(String::isBlank);
  }

  @Test
  void staffHaveTheSameTextsWithTheSamePlacesAndAreNotSpokenToAsTheHolder() {
    Map<String, String> texts = Formats.STAFF.under("");

    assertThat(texts.keySet()).isEqualTo(ENGLISH.keySet());
    texts.forEach(
        (key, text) -> assertThat(placesIn(text)).as(key).isEqualTo(placesIn(ENGLISH.get(key))));
    assertThat(texts.keySet())
        .filteredOn(
            key ->
                key.matches(
                    "(why|account|movement|order|cancel|withdraw|payment|held|ended|story|by|effect|apply|unapply|application|pay)\\..*"))
        .filteredOn(key -> texts.get(key).matches("(?i).*\\byou(rs?)?\\b.*"))
        .isEmpty();
  }

  @Test
  void everyTextThatAPageAsksForExists() throws IOException {
    try (Stream<Path> own = Files.walk(Path.of("src/main"));
        Stream<Path> plumbing = Files.walk(Path.of("../plumbing/src/main"));
        Stream<Path> command = Files.walk(Path.of("../command-service/src/main"))) {
      Stream<Path> files = Stream.of(own, plumbing, command).flatMap(paths -> paths);
      for (Path file : files.filter(each -> each.toString().matches(".*\\.(html|java)")).toList()) {
        assertThat(
                Pattern.compile("(?:say\\(['\"]|\"@)([\\w.]*\\w)['\"]")
                    .matcher(Files.readString(file))
                    .results()
                    .map(key -> key.group(1)))
            .as("%s", file)
            .isSubsetOf(ENGLISH.keySet());
      }
    }
    Map.of(
            "refusal.",
            Code.class,
            "payment.",
            PaymentStatus.class,
            "ended.",
            CancellationGround.class,
            "movement.",
            MovementKind.class,
            "reason.",
            PriceReason.class,
            "status.",
            OrderStatus.class,
            "phase.",
            Phase.class,
            "side.",
            Side.class,
            "value.",
            StandardFeeAt.class)
        .forEach(
            (prefix, type) ->
                assertThat(ENGLISH.keySet())
                    .containsAll(
                        Stream.of(type.getEnumConstants())
                            .map(constant -> prefix + constant)
                            .toList()));
    assertThat(
            Stream.of(
                    Stream.of(Delivery.values()).map(each -> "delivery." + each),
                    Stream.of(Topic.values()).map(each -> "topic." + each),
                    Stream.of(SkipReason.values()).map(each -> "skip." + each))
                .flatMap(keys -> keys))
        .isSubsetOf(ENGLISH.keySet());
    assertThat(
            Stream.of(MarketRules.class, OrderLimits.class)
                .flatMap(type -> Stream.of(type.getRecordComponents()))
                .map(setting -> "setting." + setting.getName()))
        .isSubsetOf(ENGLISH.keySet());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "en|−€1,234.50|0.3%|6 Jan 2027",
        "nl|−€ 1.234,50|0,3%|6 jan. 2027",
        "fr|−1 234,50 €|0,3 %|6 janv. 2027"
      })
  void numbersAndDatesAreLocal(Language language, String euros, String percent, String day) {
    Formats f = Formats.in(language);
    assertThat(
            Stream.of(
                    f.euros(Money.parse("-1234.50")),
                    f.percent(new BigDecimal("0.003")),
                    f.day(LocalDate.of(2027, 1, 6)))
                .map(text -> text.replaceAll("\\h", " ").replace("jan ", "jan. ")))
        .containsExactly(euros, percent, day);
  }

  private static List<String> placesIn(String text) {
    return Pattern.compile("\\{\\d}")
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .sorted()
        .toList();
  }
}
