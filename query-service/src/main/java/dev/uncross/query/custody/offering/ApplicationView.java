package dev.uncross.query.custody.offering;

import dev.uncross.shared.account.ApplicationEnd;
import dev.uncross.shared.custody.OfferingFunds;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.offering.OfferingEvent;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An account's last application to an offering.
 *
 * @param amount what was allotted comes to, or until then what is asked
 * @param allotted null until it is settled or has ended
 * @param why how the offering was shared out; null until then
 * @param ended why it ended with nothing, if it did
 * @param totalAsked by all applicants, once the offering is allotted
 * @param guarantee as it was applied then
 */
public record ApplicationView(
    int offering,
    long quantity,
    Money amount,
    @Nullable Long allotted,
    @Nullable Sharing why,
    @Nullable ApplicationEnd ended,
    @Nullable Long totalAsked,
    @Nullable Long guarantee) {
  /** How an offering was shared out. */
  public enum Sharing {
    /** All that was asked fitted. */
    IN_FULL,
    /** Each got the guarantee, and the rest went in proportion to what each still asked. */
    PRO_RATA,
    /** Even the guarantees did not fit. Each got a lower one, and the earliest one more. */
    GUARANTEE_LOWERED
  }

  static Optional<ApplicationView> of(OfferingFunds offering, String accountId) {
    return Optional.ofNullable(offering.applications().get(accountId))
        .map(
            applied -> {
              Money amount =
                  offering
                      .offer()
                      .price()
                      .times(applied.stands() ? applied.quantity() : applied.allotted());
              OfferingEvent.OfferingAllotted all =
                  applied.allotted() > 0 || applied.end() == ApplicationEnd.NOTHING_ALLOTTED
                      ? offering.state().allotment()
                      : null;
              if (all == null) {
                return new ApplicationView(
                    offering.number(),
                    applied.quantity(),
                    amount,
                    applied.stands() ? null : Long.valueOf(0),
                    null,
                    applied.end(),
                    null,
                    null);
              }
              Sharing why =
                  all.asked() == all.allotted()
                      ? Sharing.IN_FULL
                      : all.guarantee() < offering.offer().guaranteed()
                          ? Sharing.GUARANTEE_LOWERED
                          : Sharing.PRO_RATA;
              return new ApplicationView(
                  offering.number(),
                  applied.quantity(),
                  amount,
                  applied.allotted(),
                  why,
                  applied.end(),
                  all.asked(),
                  all.guarantee());
            });
  }

  public boolean stands() {
    return allotted == null;
  }
}
