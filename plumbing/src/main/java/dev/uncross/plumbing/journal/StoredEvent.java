package dev.uncross.plumbing.journal;

import dev.uncross.shared.event.Event;

/**
 * One row of the journal, undecoded.
 *
 * @param position its place in the whole journal, from 1 and without gaps
 * @param sequence its place in its stream, from 0
 * @param actor who caused it
 */
public record StoredEvent(
    long position,
    String stream,
    long sequence,
    String type,
    int revision,
    String actor,
    String payload) {

  public Event decode() {
    return EventCodec.decode(type, revision, payload);
  }
}
