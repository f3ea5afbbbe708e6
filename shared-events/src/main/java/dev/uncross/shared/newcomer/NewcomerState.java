package dev.uncross.shared.newcomer;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcollections.HashTreePMap;
import org.pcollections.OrderedPMap;
import org.pcollections.PMap;

/**
 * A market's newcomers after some of their events.
 *
 * @param memberId the one that takes them; null if the market takes no requests
 * @param waiting the requests that have not been decided, by id and the oldest first
 * @param lastStatus what has become of each person's last request, by their subject
 */
public record NewcomerState(
    @Nullable String memberId,
    OrderedPMap<String, NewcomerEvent.AccountRequested> waiting,
    PMap<String, RequestStatus> lastStatus) {
  public static final NewcomerState NONE =
      new NewcomerState(null, OrderedPMap.empty(), HashTreePMap.empty());

  public NewcomerState after(NewcomerEvent event) {
    if (event instanceof NewcomerEvent.AccountRequested request) {
      return new NewcomerState(
          memberId,
          waiting.plus(request.requestId(), request),
          lastStatus.plus(request.subject(), RequestStatus.PENDING));
    } else if (event instanceof NewcomerEvent.AccountRequestDecided decided) {
      return new NewcomerState(
          memberId,
          waiting.minus(decided.requestId()),
          lastStatus.plus(
              requireNonNull(waiting.get(decided.requestId())).subject(), decided.status()));
    }
    return new NewcomerState(((NewcomerEvent.NewcomersSet) event).memberId(), waiting, lastStatus);
  }

  public Optional<NewcomerEvent.AccountRequested> requestOf(String subject) {
    return waiting.values().stream().filter(request -> request.subject().equals(subject)).findAny();
  }
}
