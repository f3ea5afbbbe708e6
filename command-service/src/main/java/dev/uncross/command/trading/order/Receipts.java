package dev.uncross.command.trading.order;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.format.Json;
import dev.uncross.format.Receipt;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.plumbing.keys.Signer;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/**
 * Adds a receipt to the answer of a write that has stored an order's event. It signs after the
 * commit, so nothing waits for that.
 */
@Component
class Receipts {
  private final CheckpointKeys keys;
  private final JournalReader journal;

  Receipts(CheckpointKeys keys, JournalReader journal) {
    this.keys = keys;
    this.journal = journal;
  }

  /** An order as its owner sees it, with a receipt if one was asked for. */
  record AcknowledgedOrder(@JsonUnwrapped OrderView order, @Nullable String receipt) {}

  /**
   * Takes the write's answer and the position of its last event. Got before the write, so that a
   * missing key stops that.
   */
  BiFunction<String, Long, String> signing() {
    Signer signer = keys.signer();
    return (answer, position) -> {
      var order = (ObjectNode) Json.API.readTree(answer);
      journal.readChain(
          position - 1,
          position,
          (stored, hash) -> {
            // A proposal has placed nothing yet.
            if (stored.decode() instanceof OrderEvent) {
              order.put("receipt", signer.receipt(Receipt.issuedFor(stored, hash)));
            }
          });
      return order.toString();
    };
  }
}
