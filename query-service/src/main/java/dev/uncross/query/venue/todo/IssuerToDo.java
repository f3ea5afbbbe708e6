package dev.uncross.query.venue.todo;

import dev.uncross.query.custody.dividend.DividendQueries;
import dev.uncross.shared.bank.Holds;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.OfferingFunds;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.util.function.Function;
import org.springframework.stereotype.Component;

/** What the issuer has yet to pay, or to be paid. */
@Component
record IssuerToDo(DividendQueries dividends) implements ToDoSource {
  @Override
  public void addTo(ToDo.Builder list, MarketState market, CustodyBook book, Holds holds) {
    offerings(list, book, ToDoKind.ISSUER_DEBT, OfferingFunds::owedByIssuer);
    offerings(list, book, ToDoKind.ISSUER_UNPAID, OfferingFunds::owedToIssuer);
    offerings(list, book, ToDoKind.OFFERING_UNFUNDED, OfferingFunds::stillToFund);
    list.each(
        ToDoKind.DIVIDEND_UNFUNDED,
        book.dividends()
            .map(dividend -> dividends.funding(market.marketId(), dividend))
            .filter(dividend -> dividend.stillToFund().signum() > 0),
        DividendQueries.DividendFunding::number,
        DividendQueries.DividendFunding::stillToFund);
  }

  private static void offerings(
      ToDo.Builder list, CustodyBook book, ToDoKind kind, Function<OfferingFunds, Money> amount) {
    list.each(
        kind,
        book.offerings().filter(offering -> amount.apply(offering).signum() > 0),
        OfferingFunds::number,
        amount);
  }
}
