package dev.uncross.command.custody.bank;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.event.Event;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * The payments that no bank statement shows yet, folded from the journal when they are asked for.
 */
@Component
public class PaymentsUnderWay {
  private static final Selection EVENTS =
      Selection.of(
          CashWithdrawn.class, SuspenseResolved.class, PayoutFileCreated.class, LineBooked.class);

  private final JournalReader reader;
  private final Map<String, Map<String, Payment>> paymentsByMarket = new HashMap<>();
  private final Map<String, Integer> filesByMarket = new HashMap<>();
  private final Map<String, Set<String>> suspendedDebitsByMarket = new HashMap<>();
  private long readTo;

  /** A payment, and the message id of its file once it is in one. */
  record Payment(Payout payout, @Nullable String messageId) {}

  /**
   * One market at one moment.
   *
   * @param payments oldest first
   * @param suspendedDebits the lines that the operator could still match to a payment
   */
  public record Standing(List<Payment> payments, int files, Set<String> suspendedDebits) {
    public boolean isPaying(String accountId) {
      return payments.stream().anyMatch(payment -> accountId.equals(payment.payout().accountId()));
    }
  }

  PaymentsUnderWay(JournalReader reader) {
    this.reader = reader;
  }

  public synchronized Standing of(String marketId) {
    long head = reader.head();
    for (StoredEvent stored : reader.scan(readTo, head, EVENTS)) {
      apply(stored.decode());
      readTo = stored.position();
    }
    readTo = head;
    return new Standing(
        List.copyOf(payments(marketId).values()),
        filesByMarket.getOrDefault(marketId, 0),
        Set.copyOf(suspendedDebits(marketId)));
  }

  private void apply(Event event) {
    if (event instanceof CashWithdrawn withdrawn) {
      add(withdrawn.marketId(), Payout.of(withdrawn), null);
    } else if (event instanceof PayoutFileCreated file) {
      filesByMarket.put(file.marketId(), file.file());
      file.payouts().forEach(payout -> add(file.marketId(), payout, file.messageId()));
    } else if (event instanceof LineBooked line) {
      line.paymentIds().forEach(payments(line.marketId())::remove);
      if (line.suspension() != null && line.amount().signum() < 0) {
        suspendedDebits(line.marketId()).add(line.lineId());
      }
    } else if (event instanceof SuspenseResolved resolved) {
      suspendedDebits(resolved.marketId()).remove(resolved.lineId());
      Payout payout = resolved.payout();
      if (payout != null) {
        add(resolved.marketId(), payout, null);
      } else if (resolved.resolution() == Resolution.PAYMENT) {
        payments(resolved.marketId()).remove(resolved.target());
      }
    }
  }

  private void add(String marketId, Payout payout, @Nullable String messageId) {
    payments(marketId).put(payout.paymentId(), new Payment(payout, messageId));
  }

  private Map<String, Payment> payments(String marketId) {
    return paymentsByMarket.computeIfAbsent(marketId, id -> new LinkedHashMap<>());
  }

  private Set<String> suspendedDebits(String marketId) {
    return suspendedDebitsByMarket.computeIfAbsent(marketId, id -> new HashSet<>());
  }
}
