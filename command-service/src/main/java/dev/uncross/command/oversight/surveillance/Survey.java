package dev.uncross.command.oversight.surveillance;

import dev.uncross.plumbing.view.Alert;
import dev.uncross.shared.auction.Ladder;
import java.util.List;

/**
 * What the week of one round showed.
 *
 * @param position that of the round's last event
 * @param ladder the book then
 */
record Survey(
    int round,
    long position,
    Ladder ladder,
    List<Alert.IndicativePrice> prices,
    List<Alert> alerts) {
  /** What the first week starts from. */
  static final Survey NONE = new Survey(0, 0, Ladder.EMPTY, List.of(), List.of());
}
