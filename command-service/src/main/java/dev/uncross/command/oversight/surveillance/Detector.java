package dev.uncross.command.oversight.surveillance;

import dev.uncross.plumbing.view.Alert;
import dev.uncross.shared.market.Indicative;
import dev.uncross.shared.money.Price;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks for one kind of abuse in one week. */
interface Detector {
  /** Is shown each event of the week in turn, with the book as it was before it. */
  void see(Act act, Indicative before);

  List<Alert> alerts();

  static String shown(@Nullable Price price) {
    return price == null ? "none" : price.toString();
  }
}
