package dev.uncross.command.custody.suspense;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.bank.Resolution;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Component;

/** The destination of each resolution. A venue in which one has none does not start. */
@Component
class Destinations {
  private final Map<Resolution, Destination> all = new EnumMap<>(Resolution.class);

  Destinations(List<Destination> destinations) {
    destinations.forEach(
        destination -> destination.resolutions().forEach(to -> all.put(to, destination)));
    Arrays.stream(Resolution.values()).forEach(this::of);
  }

  Destination of(Resolution to) {
    return requireNonNull(all.get(to), () -> to + " has no destination");
  }
}
