package dev.uncross.command.oversight.surveillance;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.view.Alert;
import dev.uncross.shared.account.AccountEvent.OrderCancelled;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.event.Event;

/** An event of the week, with where it stands and who caused it. */
record Act(StoredEvent stored, Event event) {
  boolean isVoluntaryCancellation() {
    return event instanceof OrderCancelled cancelled && cancelled.ground().isVoluntary();
  }

  boolean isByOperator() {
    return stored.actor().startsWith(Role.OPERATOR + ":");
  }

  Alert.Evidence evidence() {
    return event instanceof OrderEvent order
        ? new Alert.Evidence(
            stored.position(),
            event.at(),
            stored.actor(),
            stored.type(),
            order.accountId(),
            order.orderId(),
            order.side(),
            Math.abs(order.bookChange().quantity()),
            order.limitPrice())
        : new Alert.Evidence(
            stored.position(),
            event.at(),
            stored.actor(),
            stored.type(),
            null,
            null,
            null,
            null,
            null);
  }
}
