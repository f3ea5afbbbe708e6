package dev.uncross.command.custody.dividend;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.DueWork;
import dev.uncross.command.market.state.MarketCommand.DeclareDividend;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.dividend.DividendTerms;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.money.Money;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Declares a cash dividend (rule 2.2(4)). With a cancelled one's record time, it is for the holders
 * of then.
 */
@Component
public class DeclaringDividend
    implements UseCase.Approved<DeclaringDividend.Request, DeclaringDividend.DeclaredDividend> {

  private final Markets markets;
  private final Dividends dividends;

  private final DueWork dueWork;

  DeclaringDividend(Markets markets, Dividends dividends, DueWork dueWork) {
    this.markets = markets;
    this.dividends = dividends;

    this.dueWork = dueWork;
  }

  public record Request(String marketId, NewDividend dividend) {}

  public record NewDividend(
      BigDecimal amountPerCertificate,
      Instant recordAt,
      Instant payAt,
      @Nullable BigDecimal withholdingRate,
      @Nullable Boolean whenFunded) {
    public NewDividend {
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
  public record DeclaredDividend(
      int number, @JsonUnwrapped DividendTerms terms, Money totalToFund, boolean whenFunded) {}

  @Override
  public DeclaredDividend decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    DividendTerms terms = request.dividend().terms();
    boolean whenFunded = Boolean.TRUE.equals(request.dividend().whenFunded());
    markets.current(transaction, marketId);
    List<Entitlement> entitlements =
        terms.recordAt().isBefore(transaction.now())
            ? dividends
                .asReplaced(transaction, marketId, terms)
                .orElseThrow(() -> inThePast(transaction.now()))
            : dividends.entitlements(marketId, terms);
    int number =
        transaction.ask(
            new DeclareDividend(marketId, terms, whenFunded, transaction.now()), Integer.class);
    Money total = Money.sum(entitlements.stream().map(Entitlement::gross));
    return new DeclaredDividend(number, terms, total, whenFunded);
  }

  private static Refusal inThePast(Instant now) {
    return new Refusal(
        Code.INVALID_REQUEST,
        "recordAt cannot be in the past, unless it is that of a cancelled dividend; it is now "
            + Amsterdam.format(now)
            + ".",
        "2.2(4)");
  }

  @Override
  public Optional<Runnable> dueWork(Request request) {
    return Optional.of(() -> dueWork.catchUp(request.marketId()));
  }

  @Override
  public List<?> figures(DeclaredDividend answer) {
    return List.of(answer.number(), answer.totalToFund());
  }
}
