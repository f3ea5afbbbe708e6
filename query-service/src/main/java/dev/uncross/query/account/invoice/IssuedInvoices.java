package dev.uncross.query.account.invoice;

import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.account.balance.AccountPast;
import dev.uncross.query.account.balance.Invoice;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.market.state.OperatorDetails;
import org.springframework.stereotype.Component;

/** Finds an invoice in the journal, with all that stood on it. */
@Component
class IssuedInvoices {

  private final AccountPast past;
  private final MarketQueries markets;
  private final OperatorDetails operator;
  private final PersonalData personalData;

  IssuedInvoices(
      AccountPast past,
      MarketQueries markets,
      OperatorDetails operator,
      PersonalData personalData) {
    this.past = past;
    this.markets = markets;
    this.operator = operator;
    this.personalData = personalData;
  }

  IssuedInvoice find(String marketId, String accountId, long number) {
    AccountPast.Step step =
        past.movementsAfter(marketId, accountId, new Moment(null, 0L))
            .filter(
                each ->
                    Invoice.issuedBy(each.event())
                        .filter(issued -> issued.number() == number)
                        .isPresent())
            .findFirst()
            .orElseThrow(() -> Refusal.notFound("Invoice " + number + " of account " + accountId));
    Holder holder =
        personalData
            .holder(step.after().holderRef())
            .orElseThrow(
                () ->
                    new Refusal(
                        Code.NOT_FOUND,
                        "The holder's details have been erased; the invoice remains as JSON.",
                        "1.8"));
    return new IssuedInvoice(
        Invoice.issuedBy(step.event()).orElseThrow(),
        step.effect(),
        markets.state(marketId),
        accountId,
        holder,
        operator.before(step.position()));
  }
}
