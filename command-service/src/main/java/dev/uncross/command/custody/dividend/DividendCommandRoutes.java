package dev.uncross.command.custody.dividend;

import static dev.uncross.plumbing.access.Role.OPERATOR;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.market.state.DueWork;
import dev.uncross.command.market.state.MarketCommand.DeclareDividend;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.shared.dividend.DividendTerms;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.money.Money;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Dividends")
class DividendCommandRoutes {
  private final Writes writes;
  private final Markets markets;
  private final Dividends dividends;
  private final AccountCache accountCache;
  private final DueWork dueWork;

  DividendCommandRoutes(
      Writes writes,
      Markets markets,
      Dividends dividends,
      AccountCache accountCache,
      DueWork dueWork) {
    this.writes = writes;
    this.markets = markets;
    this.dividends = dividends;
    this.accountCache = accountCache;
    this.dueWork = dueWork;
  }

  record NewDividend(
      BigDecimal amountPerCertificate,
      Instant recordAt,
      Instant payAt,
      @Nullable BigDecimal withholdingRate) {
    NewDividend {
      Check.positive("amountPerCertificate", amountPerCertificate, Check.MAX_PRICE);
      Check.decimals("amountPerCertificate", amountPerCertificate, 4);
      Check.fraction("withholdingRate", requireNonNullElse(withholdingRate, BigDecimal.ZERO));
      Check.that(!payAt.isBefore(recordAt), "payAt cannot be before recordAt.");
    }

    DividendTerms terms() {
      return new DividendTerms(
          amountPerCertificate,
          requireNonNullElse(withholdingRate, BigDecimal.ZERO),
          recordAt,
          payAt);
    }
  }

  /**
   * The total is for today's holders; rounding per account can move it by cents until the record
   * time.
   */
  record DeclaredDividend(int number, @JsonUnwrapped DividendTerms terms, Money totalToFund) {}

  @Operation(summary = "Declare a cash dividend")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/dividends")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<DeclaredDividend> declareDividend(
      @PathVariable String marketId, @RequestBody NewDividend body) {
    DividendTerms terms = body.terms();
    accountCache.catchUp();
    Answer<DeclaredDividend> answer =
        writes.commit(
            body,
            transaction -> {
              markets.current(transaction, marketId);
              int number =
                  transaction.ask(
                      new DeclareDividend(marketId, terms, transaction.now()), Integer.class);
              Money total =
                  dividends.entitlements(marketId, terms).stream()
                      .map(Entitlement::gross)
                      .reduce(Money.ZERO, Money::plus);
              return new DeclaredDividend(number, terms, total);
            });
    writes.thenAwait(() -> dueWork.catchUp(marketId));
    return answer;
  }
}
