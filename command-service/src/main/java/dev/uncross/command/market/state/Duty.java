package dev.uncross.command.market.state;

import dev.uncross.shared.market.MarketState;
import java.util.function.Consumer;

/**
 * Scheduled work of one concept. Every such bean is on each market's {@link Agenda}, and its
 * {@code @Order} settles a tie between two pieces of work that fall due at the same time.
 */
public interface Duty {
  int CONTROLS = 1;
  int ROUNDS = 2;
  int OFFERINGS = 3;

  /** A record time at a round's own time counts the holdings after it. */
  int DIVIDENDS = 4;

  int IDLE_CASH = 5;

  /** It is asked before every write, so it looks at nothing but the market's state. */
  void list(MarketState market, Consumer<Due> agenda);
}
