package dev.uncross.shared.newcomer;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcollections.OrderedPMap;

/**
 * A market's newcomers after some of their events.
 *
 * @param memberId the one that takes them; null if the market takes no requests
 * @param waiting the requests that have not been decided, by id and the oldest first
 */
public record NewcomerState(
    @Nullable String memberId, OrderedPMap<String, NewcomerEvent.AccountRequested> waiting) {
  public static final NewcomerState NONE = new NewcomerState(null, OrderedPMap.empty());

  public NewcomerState after(NewcomerEvent event) {
    if (event instanceof NewcomerEvent.AccountRequested request) {
      return new NewcomerState(memberId, waiting.plus(request.requestId(), request));
    } else if (event instanceof NewcomerEvent.AccountRequestDecided decided) {
      return new NewcomerState(memberId, waiting.minus(decided.requestId()));
    }
    return new NewcomerState(((NewcomerEvent.NewcomersSet) event).memberId(), waiting);
  }

  public Optional<NewcomerEvent.AccountRequested> requestOf(String subject) {
    return waiting.values().stream().filter(request -> request.subject().equals(subject)).findAny();
  }
}
