package dev.uncross.command.custody.dividend;

import static org.axonframework.modelling.command.AggregateLifecycle.apply;

import dev.uncross.command.account.state.AccountCommand.PayDividend;
import dev.uncross.command.custody.dividend.EntitlementsCommand.DividendPayments;
import dev.uncross.command.custody.dividend.EntitlementsCommand.PaidEntitlements;
import dev.uncross.command.custody.dividend.EntitlementsCommand.PayEntitlements;
import dev.uncross.command.custody.dividend.EntitlementsCommand.RecordEntitlements;
import dev.uncross.command.custody.dividend.EntitlementsCommand.TakeBackEntitlements;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.dividend.EntitlementEvent;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsPaid;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsRecorded;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsTakenBack;
import java.util.List;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateCreationPolicy;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.modelling.command.CreationPolicy;
import org.jspecify.annotations.Nullable;

/**
 * One chunk of a dividend's entitlements. It hands them out once for payment, and once to be taken
 * back.
 */
public class Entitlements {
  @AggregateIdentifier @Nullable String stream;
  private List<Entitlement> unpaid = List.of();
  private List<Entitlement> paid = List.of();

  @CommandHandler
  @CreationPolicy(AggregateCreationPolicy.ALWAYS)
  void handle(RecordEntitlements command) {
    apply(
        new EntitlementsRecorded(
            command.marketId(),
            command.dividend(),
            command.chunk(),
            command.entitlements(),
            command.now()));
  }

  @CommandHandler
  DividendPayments handle(PayEntitlements command) {
    List<PayDividend> payments =
        unpaid.stream()
            .map(due -> new PayDividend(command.marketId(), command.dividend(), due, command.now()))
            .toList();
    if (!payments.isEmpty()) {
      apply(
          new EntitlementsPaid(
              command.marketId(), command.dividend(), command.chunk(), command.now()));
    }
    return new DividendPayments(payments);
  }

  @CommandHandler
  PaidEntitlements handle(TakeBackEntitlements command) {
    var taken = new PaidEntitlements(paid);
    if (!paid.isEmpty()) {
      apply(
          new EntitlementsTakenBack(
              command.marketId(), command.dividend(), command.chunk(), command.now()));
    }
    return taken;
  }

  @EventSourcingHandler
  void on(EntitlementEvent event) {
    stream = event.stream();
    paid = event instanceof EntitlementsPaid ? unpaid : List.of();
    unpaid = event instanceof EntitlementsRecorded recorded ? recorded.entitlements() : List.of();
  }
}
