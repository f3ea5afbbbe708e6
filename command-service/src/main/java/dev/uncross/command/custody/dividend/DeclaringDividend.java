package dev.uncross.command.custody.dividend;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.DueWork;
import dev.uncross.command.market.state.MarketCommand.DeclareDividend;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.DividendFunds;
import dev.uncross.shared.dividend.DividendTerms;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Declares a cash dividend (rule 2.2(4)), for the holders at any time since the market's first
 * account.
 */
@Component
public class DeclaringDividend
    implements UseCase.Approved<DeclaringDividend.Request, DeclaringDividend.DeclaredDividend> {
  /** Less than a quarter, so that equal quarterly dividends do not warn. */
  private static final Duration NEAR = Duration.ofDays(60);

  private static final BigDecimal ONE_PERCENT = new BigDecimal("0.01");
  private static final BigDecimal A_QUARTER = new BigDecimal("0.25");

  private final Markets markets;
  private final Custody custody;
  private final Entitlements entitlements;
  private final DueWork dueWork;

  DeclaringDividend(Markets markets, Custody custody, Entitlements entitlements, DueWork dueWork) {
    this.markets = markets;
    this.custody = custody;
    this.entitlements = entitlements;
    this.dueWork = dueWork;
  }

  public record Request(String marketId, NewDividend dividend) {}

  /** With {@code payOut} it goes straight on to the holders' banks. */
  public record NewDividend(
      BigDecimal amountPerCertificate,
      Instant recordAt,
      Instant payAt,
      @Nullable BigDecimal withholdingRate,
      @Nullable Boolean whenFunded,
      @Nullable Boolean payOut) {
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
   * Until the record time the total is for today's holders, and rounding per account can move it by
   * cents.
   */
  public record DeclaredDividend(
      int number,
      @JsonUnwrapped DividendTerms terms,
      Money totalToFund,
      boolean whenFunded,
      boolean payOut) {}

  @Override
  public DeclaredDividend decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    DividendTerms terms = request.dividend().terms();
    boolean whenFunded = Boolean.TRUE.equals(request.dividend().whenFunded());
    boolean payOut = Boolean.TRUE.equals(request.dividend().payOut());
    MarketState market = markets.current(transaction, marketId);
    warnOfTwins(transaction, marketId, terms);
    warnOfFarRates(transaction, market, terms);
    int number =
        transaction.ask(
            new DeclareDividend(marketId, terms, whenFunded, payOut, transaction.now()),
            Integer.class);
    List<Entitlement> all =
        entitlements.expected(transaction, custody.dividend(transaction, marketId, number));
    warnOfThePast(transaction, custody.in(transaction, marketId), number, all);
    return new DeclaredDividend(
        number, terms, Money.sum(all.stream().map(Entitlement::gross)), whenFunded, payOut);
  }

  private void warnOfTwins(Transaction transaction, String marketId, DividendTerms terms) {
    custody
        .in(transaction, marketId)
        .dividends()
        .filter(other -> !other.cancelled() && areAlike(other.terms(), terms))
        .forEach(
            other ->
                Warnings.add(
                    transaction,
                    "Dividend %s is like this one, and stands: %s a certificate, for the holders of %s."
                        .formatted(
                            other.number(),
                            other.terms().amountPerCertificate().toPlainString(),
                            Amsterdam.dateOf(other.terms().recordAt()))));
  }

  private static void warnOfThePast(
      Transaction transaction, CustodyBook book, int number, List<Entitlement> all) {
    DividendFunds dividend = book.dividend(number);
    long then = all.stream().mapToLong(Entitlement::certificates).sum();
    if (dividend.looksBack() && then != book.certificates()) {
      Warnings.add(
          transaction,
          "The register had %s certificates at the record time, and has %s now. An account that was entered later gets nothing."
              .formatted(then, book.certificates()));
    }
    if (dividend.declared().payOut()) {
      book.payments()
          .filter(payment -> !payment.status().isUndone())
          .map(payment -> payment.origin().dividend())
          .filter(Objects::nonNull)
          .distinct()
          .map(book::dividend)
          .filter(old -> old.cancelled() && areAlike(old.terms(), dividend.terms()))
          .forEach(
              old ->
                  Warnings.add(
                      transaction,
                      "Dividend "
                          + old.number()
                          + " had gone to the holders' banks when it was cancelled. With payOut they are sent it again, out of their own cash."));
    }
  }

  private static boolean areAlike(DividendTerms one, DividendTerms other) {
    return Amsterdam.dateOf(one.recordAt()).equals(Amsterdam.dateOf(other.recordAt()))
        || (one.amountPerCertificate().compareTo(other.amountPerCertificate()) == 0
            && Duration.between(one.recordAt(), other.recordAt()).abs().compareTo(NEAR) < 0);
  }

  private static void warnOfFarRates(
      Transaction transaction, MarketState market, DividendTerms terms) {
    BigDecimal tax = terms.withholdingRate();
    if (tax.signum() > 0
        && (tax.compareTo(ONE_PERCENT) < 0 || tax.add(tax).compareTo(BigDecimal.ONE) > 0)) {
      Warnings.add(
          transaction,
          "This withholds "
              + tax.movePointRight(2).stripTrailingZeros().toPlainString()
              + "%. Dutch dividend tax is 15%.");
    }
    market
        .references()
        .centre()
        .filter(
            price -> terms.amountPerCertificate().compareTo(price.euros().multiply(A_QUARTER)) > 0)
        .ifPresent(
            price ->
                Warnings.add(
                    transaction,
                    "%s a certificate is more than a quarter of the price, %s."
                        .formatted(terms.amountPerCertificate().toPlainString(), price)));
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
