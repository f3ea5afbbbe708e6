package dev.uncross.bench.faults;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The database that a fault run has, and the faults that go with it. */
public enum Setup {
  embedded(EnumSet.range(Fault.KILL_BEFORE_PRICE, Fault.SKEW_CLOCK)),
  synchronous(EnumSet.range(Fault.SWITCHOVER, Fault.LOSE_ETCD)),
  asynchronous(EnumSet.of(Fault.LOSE_COMMITS));

  @SuppressWarnings("ImmutableEnumChecker") // List.copyOf is immutable.
  final List<Fault> faults;

  Setup(Set<Fault> faults) {
    this.faults = List.copyOf(faults);
  }
}
