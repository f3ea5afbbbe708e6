package dev.uncross.command.machinery.journal;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import java.util.Set;

/** The condition that no event of some kinds has been stored after a position. */
record Watch(long after, Set<Selection> selections) {
  static final Watch NOTHING = new Watch(0, Set.of());

  boolean isBrokenBy(StoredEvent event) {
    return selections.stream().anyMatch(selection -> selection.includes(event));
  }

  boolean isBrokenIn(JournalReader journal, long head) {
    return selections.stream()
        .anyMatch(selection -> journal.scan(after, head, selection).iterator().hasNext());
  }
}
