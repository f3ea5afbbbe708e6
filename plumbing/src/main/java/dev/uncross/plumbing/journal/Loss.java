package dev.uncross.plumbing.journal;

import dev.uncross.format.Link;

/**
 * A stretch of the journal that a node has seen, and that the database no longer has.
 *
 * @param intactThrough the last position that the node remembers and that is still there; 0 if none
 */
public record Loss(long intactThrough, Link seen) {
  public String words() {
    return ("The database has lost events: positions %s to %s (hash %s) are not all as they were. "
            + "The venue has stopped, until an operator has looked into it and restarted its nodes.")
        .formatted(intactThrough + 1, seen.position(), seen.hash());
  }
}
