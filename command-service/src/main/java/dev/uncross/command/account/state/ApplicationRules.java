package dev.uncross.command.account.state;

import dev.uncross.command.market.state.Trading;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.Application;
import dev.uncross.shared.account.ApplicationEnd;
import dev.uncross.shared.account.OpenOrder;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.offering.AllotmentEvent;
import dev.uncross.shared.offering.Offer;
import dev.uncross.shared.offering.OfferingKind;
import dev.uncross.shared.offering.OfferingState;
import java.time.Instant;

/** Decides what happens to an account's applications. */
final class ApplicationRules {
  private ApplicationRules() {}

  /**
   * Asking for less is always allowed before the allotment. Asking for more is checked like an
   * order.
   */
  static AccountEvent.ApplicationMade apply(AccountState account, AccountCommand.Apply command) {
    OfferingState offering = command.offering();
    Offer offer = offering.offer();
    long before = account.applicationTo(offering.number()).map(Application::quantity).orElse(0L);
    long more = command.quantity() - before;
    if (more > 0) {
      if (!offering.isOpenAt(command.now())) {
        throw new Refusal(
            Code.OFFERING_CLOSED,
            "Offering %s closed at %s. An application can only be lowered or withdrawn now."
                .formatted(offering.number(), Amsterdam.format(offering.closesAt())));
      } else if (command.quantity() > offer.quantity()) {
        throw new Refusal(
                Code.ORDER_TOO_LARGE,
                "The whole offering is for %s certificates, so nobody can ask for %s."
                    .formatted(offer.quantity(), command.quantity()))
            .at("quantity")
            .saying(f -> f.say("apply.tooMany", f.count(offer.quantity())));
      } else if (!command.evenIfFrozen()) {
        Account.requireNotFrozen(account);
      }
      Trading.requireNotSuspended(command.market());
      requireCover(account, command.market(), offer, more);
    }
    return new AccountEvent.ApplicationMade(
        account.marketId(),
        account.accountId(),
        offering.number(),
        offer.kind().side(),
        command.quantity(),
        offer.price(),
        command.now());
  }

  /** Refuses nothing, since all was reserved. */
  static AccountEvent settle(AccountState account, AccountCommand.SettleApplication command) {
    AllotmentEvent.Allotment allotment = command.allotment();
    Application application =
        account
            .applicationTo(command.offering())
            .filter(each -> each.quantity() >= allotment.quantity())
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        allotment + " does not fit " + account.applications()));
    return allotment.invoiceNumber() == null
        ? ended(account, application, ApplicationEnd.NOTHING_ALLOTTED, command.now())
        : new AccountEvent.ApplicationSettled(
            account.marketId(),
            account.accountId(),
            application.offering(),
            application.side(),
            allotment.quantity(),
            application.price(),
            allotment.invoiceNumber(),
            command.now());
  }

  static AccountEvent ended(
      AccountState account, Application application, ApplicationEnd ground, Instant now) {
    return new AccountEvent.ApplicationEnded(
        account.marketId(), account.accountId(), application.offering(), ground, now);
  }

  private static void requireCover(
      AccountState account, MarketState market, Offer offer, long more) {
    if (offer.kind() == OfferingKind.BUY_BACK) {
      Account.requireFreeCertificates(account, more, "3.1(7)");
      return;
    }
    OpenOrder order = account.order();
    LimitRules.requireWithinHolding(
        market,
        account.certificates()
            + account.subscribed()
            + (order != null && order.side() == Side.BUY ? order.remaining() : 0),
        more);
    Money needed = offer.price().times(more);
    if (account.freeCash().isLessThan(needed)) {
      throw new Refusal(
              Code.INSUFFICIENT_FUNDS,
              "The application needs %s more, but %s is free."
                  .formatted(needed, account.freeCash()),
              "4.1(6)")
          .at("quantity")
          .saying(
              f ->
                  f.say(
                      "apply.noCash", f.euros(needed), f.euros(needed.minus(account.freeCash()))));
    }
  }
}
