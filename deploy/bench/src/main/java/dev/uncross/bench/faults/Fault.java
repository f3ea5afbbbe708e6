package dev.uncross.bench.faults;

/** What the run does to the cluster. */
public enum Fault {
  KILL_BEFORE_PRICE("before PriceRound"),
  KILL_AFTER_PRICE("after PriceRound"),
  KILL_BEFORE_CHUNK("before SettleChunk"),
  KILL_AFTER_CHUNK("after SettleChunk"),
  KILL_BEFORE_FINISH("before FinishRound"),
  KILL_AFTER_FINISH("after FinishRound"),
  PAUSE_IN_ROUND("after SettleChunk"),
  KILL_COMMAND_NODE(""),
  KILL_QUERY_NODE(""),
  PAUSE_ANY_NODE(""),
  STOP_GRACEFULLY(""),
  CRASH_DATABASE(""),
  CUT_BEFORE_COMMIT(""),
  CUT_AFTER_COMMIT(""),
  SKEW_CLOCK(""),
  SWITCHOVER(""),
  CRASH_PRIMARY(""),
  LOSE_PRIMARY_HOST(""),
  PARTITION(""),
  LOSE_ETCD(""),
  LOSE_COMMITS("");

  /** The saga step at which it strikes; empty if it strikes at a random moment of a round. */
  final String trap;

  Fault(String trap) {
    this.trap = trap;
  }

  /** Whether it leaves every process running, so that it can come on top of another fault. */
  boolean isSlight() {
    return this == CUT_BEFORE_COMMIT || this == CUT_AFTER_COMMIT || this == SKEW_CLOCK;
  }
}
