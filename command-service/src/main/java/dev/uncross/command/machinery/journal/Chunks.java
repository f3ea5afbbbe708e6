package dev.uncross.command.machinery.journal;

import java.util.ArrayList;
import java.util.List;

/** Cuts work over many accounts into pieces of a bounded size. */
public final class Chunks {
  /** Accounts to an append: few commits, yet no long hold on the journal's head. */
  public static final int ACCOUNTS = 500;

  private Chunks() {}

  public static <T> List<List<T>> of(List<T> items, int size) {
    List<List<T>> chunks = new ArrayList<>();
    for (int from = 0; from < items.size(); from += size) {
      chunks.add(items.subList(from, Math.min(items.size(), from + size)));
    }
    return chunks;
  }
}
