package dev.uncross.query.machinery.projection;

import dev.uncross.shared.venue.ReadModel;
import java.util.List;

/**
 * Turns events into rows. It relies on nothing in memory between batches and names its tables
 * without a schema, so any node can take the next batch, and the same code fills a rebuild's
 * copies.
 */
public abstract class Projection {
  final ReadModel name;
  final List<String> tables;
  final List<Class<?>> events;

  /** It may be given other kinds of event than those that it needs, and passes over those. */
  protected Projection(ReadModel name, List<String> tables, List<Class<?>> events) {
    this.name = name;
    this.tables = tables;
    this.events = events;
  }

  /** Its result must not depend on where one batch ends and the next begins. */
  public abstract void apply(List<Recorded> batch);
}
