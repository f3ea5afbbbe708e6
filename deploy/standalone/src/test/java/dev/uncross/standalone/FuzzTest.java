package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.fields;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.format.Json;
import dev.uncross.standalone.client.Reply;
import dev.uncross.standalone.client.SampleIbans;
import dev.uncross.testing.Mangler;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Seeded damage to good input: never a 500, a hang or half an import. */
@Timeout(120)
class FuzzTest {
  private static final Path SAMPLES = Path.of("../../samples");
  private static final int TRIES = 400;

  @AutoClose private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  private final Random random = new Random(6);

  @Test
  void amountsAndOrders() {
    TestMarket market = venue.market().open("a", 10, "0");
    byte[] deposit =
        ("{\"amount\":1234.50,\"iban\":\"" + TestMarket.ibanOf("a") + "\"}").getBytes(UTF_8);
    byte[] orders =
        "{\"orders\":[{\"accountId\":\"a\",\"side\":\"SELL\",\"quantity\":100,\"limitPrice\":\"62.01\"}]}"
            .getBytes(UTF_8);
    byte[] rules =
        "{\"rules\":{\"tick\":0.05,\"executionFeeRate\":0.003,\"tradingTime\":\"14:00\",\"addedHolidays\":[\"2027-12-31\"]},\"effectiveDate\":\"2027-12-01\"}"
            .getBytes(UTF_8);
    BigDecimal deposited = BigDecimal.ZERO;
    for (int i = 0; i < TRIES; i++) {
      byte[] body = Mangler.mangle(deposit, random);
      if (answer(market.path("a") + "/deposits", body).isOk()) {
        deposited = deposited.add(new BigDecimal(fields(Json.API.readTree(body), "amount")));
      }
      answer(market.path() + "/order-batches", Mangler.mangle(orders, random));
      answer(market.path() + "/rule-changes", Mangler.mangle(rules, random));
    }
    assertThat(new BigDecimal(market.account("a", "cash")))
        .isPositive()
        .isEqualByComparingTo(deposited);
  }

  @Test
  void registers() throws IOException {
    TestMarket market = venue.market();
    String sample = Files.readString(SAMPLES.resolve("register.csv"));
    long accounts = 0;
    for (int i = 0; i < TRIES; i++) {
      Reply reply =
          answer(
              market.path() + "/register-imports?memberId=broker",
              Mangler.mangle(sample.replace("apple", "try" + i).getBytes(UTF_8), random));
      accounts += reply.isOk() ? reply.json().get("accounts").asLong() : 0;
    }
    assertThat(market.read("/totals").get("accounts").asLong()).isPositive().isEqualTo(accounts);
  }

  @Test
  void bankStatements() throws IOException {
    var market = venue.existing("orchard");
    venue
        .operator
        .post(
            "/api/markets",
            "marketId",
            market.id(),
            "name",
            "Orchard",
            "custodianIban",
            SampleIbans.of(2))
        .ok();
    venue
        .operator
        .upload(
            market.path() + "/register-imports?memberId=broker",
            Files.readString(SAMPLES.resolve("register.csv")))
        .ok();
    String sample = Files.readString(SAMPLES.resolve("statement.xml"));
    assertThat(fields(market.importStatement(sample).ok().json(), "credited", "suspended"))
        .isEqualTo("2 1");
    assertThat(fields(market.read("/reconciliation"), "difference")).isEqualTo("0.00");

    long lines = venue.count("LineBooked");
    for (int i = 0; i < TRIES; i++) {
      String another =
          sample
              .replaceAll(">\\s+<", "><")
              .replace("2026-12-11", LocalDate.of(2020, 1, 1).plusDays(i).toString());
      Reply reply =
          answer(
              market.path() + "/bank-statements", Mangler.mangle(another.getBytes(UTF_8), random));
      lines +=
          reply.isOk()
              ? Stream.of("credited", "suspended", "unknownDebits")
                  .mapToLong(count -> reply.json().get(count).asLong())
                  .sum()
              : 0;
    }
    assertThat(venue.count("LineBooked")).isGreaterThan(3).isEqualTo(lines);
    assertThat(fields(market.read("/audit/verification"), "findings")).isEqualTo("[]");
  }

  private static Reply answer(String path, byte[] body) {
    Reply reply = venue.operator.send("POST", path, body);
    assertThat(reply.status())
        .as("%s for %s", reply, new String(body, UTF_8))
        .isIn(200, 201, 400, 409, 422);
    return reply;
  }
}
