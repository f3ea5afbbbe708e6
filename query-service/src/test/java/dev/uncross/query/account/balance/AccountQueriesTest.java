package dev.uncross.query.account.balance;

import static dev.uncross.query.QueryFixture.NOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.plumbing.view.Balances;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.query.QueryFixture;
import dev.uncross.shared.account.AccountEvent.AccountMoved;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.account.AccountEvent.OrderExpired;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.OrderStatus;
import dev.uncross.shared.account.OrderTerms;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.time.LocalDate;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the query service makes of an account's events. */
class AccountQueriesTest {
  private static final Price LIMIT = Price.parse("10.00");
  private static final LocalDate LAST_DAY = LocalDate.of(2027, 2, 28);

  @AutoClose private static final QueryFixture service = new QueryFixture();

  private final String market = service.market();

  @BeforeEach
  void offerSixtyOfAHundred() {
    service.open(market, "ann", 100);
    service.given(
        new OrderPlaced(market, "ann", "o", Side.SELL, 60, LIMIT, LAST_DAY, Money.ZERO, null, NOW));
  }

  @Test
  void aPartExecutionLeavesTheRestReserved() {
    service.given(executed(20, 40));

    assertThat(account().position())
        .isEqualTo(new Balances(Money.parse("194.40"), Money.ZERO, Money.ZERO, 80, 40));
    assertThat(account().openOrder())
        .isEqualTo(
            new OrderView(
                "o", new OrderTerms(Side.SELL, 60, LIMIT, LAST_DAY), 40, OrderStatus.OPEN, NOW));
  }

  @Test
  void anExpiredOrderFreesItsCertificatesAndStaysInTheList() {
    service.given(new OrderExpired(market, "ann", "o", Side.SELL, 60, LIMIT, NOW));

    assertThat(account().position().reservedCertificates()).isZero();
    assertThat(service.bean(AccountQueries.class).order(market, "ann", "o").status())
        .isEqualTo(OrderStatus.EXPIRED);
  }

  @Test
  void anEventThatIsNotAboutTheOrderLeavesItAlone() {
    service.given(new AccountMoved(market, "ann", QueryFixture.MEMBER, "other", "ref", NOW));

    assertThat(account().memberId()).isEqualTo("other");
    assertThat(account().position().reservedCertificates()).isEqualTo(60);
  }

  @Test
  void thePageShowsTheOrdersTermsAndWhatIsLeft() throws Exception {
    service.given(executed(20, 40));

    assertThat(service.page("/markets/" + market + "/accounts/ann"))
        .contains("Holder ann", "60", "€10.00", "28 Feb 2027");
  }

  private AccountView account() {
    return service.bean(AccountQueries.class).current(market, "ann");
  }

  private Event executed(long quantity, long remaining) {
    return new OrderExecuted(
        market,
        "ann",
        "o",
        Side.SELL,
        remaining,
        LIMIT,
        1,
        quantity,
        LIMIT,
        LIMIT.times(quantity),
        Money.parse("5.00"),
        Money.parse("0.60"),
        Money.ZERO,
        1,
        NOW);
  }
}
