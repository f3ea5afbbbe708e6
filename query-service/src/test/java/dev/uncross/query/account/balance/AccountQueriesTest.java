package dev.uncross.query.account.balance;

import static dev.uncross.query.QueryFixture.NOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.uncross.plumbing.document.Invoice;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.Balances;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.query.QueryFixture;
import dev.uncross.query.account.invoice.InvoiceQueries;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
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
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  /** More than a block of an index holds, and than lie between two snapshots. */
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 64, 100})
  void ordersAndInvoicesComeOnceAndInOrderWhateverThePageSize(int size) {
    service.given(
        IntStream.rangeClosed(1, 70)
            .boxed()
            .flatMap(
                n ->
                    Stream.of(
                        executed(n == 1 ? "o" : "o" + n, 1, 0, n),
                        new OrderPlaced(
                            market,
                            "ann",
                            "o" + (n + 1),
                            Side.SELL,
                            1,
                            LIMIT,
                            LAST_DAY,
                            Money.ZERO,
                            null,
                            NOW)))
            .toArray(Event[]::new));
    var accounts = service.bean(AccountQueries.class);
    var invoices = service.bean(InvoiceQueries.class);
    List<Long> numbers = LongStream.rangeClosed(1, 70).boxed().toList();

    assertThat(all(size, paging -> accounts.orders(market, "ann", paging)).map(OrderView::orderId))
        .hasSize(71)
        .doesNotHaveDuplicates()
        .startsWith("o", "o2")
        .endsWith("o71");
    assertThat(accounts.lastOrders(market, "ann", 2))
        .extracting(OrderView::orderId, OrderView::status)
        .containsExactly(tuple("o71", OrderStatus.OPEN), tuple("o70", OrderStatus.FILLED));
    assertThat(all(size, paging -> invoices.invoices(market, "ann", paging)).map(Invoice::number))
        .isEqualTo(numbers);
    assertThat(
            all(size, paging -> invoices.marketInvoices(market, paging))
                .map(each -> each.invoice().number()))
        .isEqualTo(numbers);
  }

  @Test
  void anInvoiceIsFoundOnlyUnderItsOwnAccount() {
    service.open(market, "bob", 0);
    service.given(executed(20, 40));
    var invoices = service.bean(InvoiceQueries.class);

    assertThat(invoices.invoice(market, "ann", 1).number()).isOne();
    assertThatThrownBy(() -> invoices.invoice(market, "bob", 1)).isInstanceOf(Refusal.class);
  }

  private static <T> Stream<T> all(int size, Function<Paging, Listing<T>> pages) {
    return Paging.all(paging -> pages.apply(Paging.of(size, paging.cursor())));
  }

  private AccountView account() {
    return service.bean(AccountQueries.class).current(market, "ann");
  }

  private Event executed(long quantity, long remaining) {
    return executed("o", quantity, remaining, 1);
  }

  private Event executed(String orderId, long quantity, long remaining, long invoice) {
    return new OrderExecuted(
        market,
        "ann",
        orderId,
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
        invoice,
        NOW);
  }
}
