package dev.uncross.query.machinery.projection;

import dev.uncross.shared.venue.ReadModel;
import java.util.List;

/**
 * Turns events into rows. It keeps nothing in memory between batches and names its tables without a
 * schema, so any node can take the next batch, and the same code fills a rebuild's copies.
 */
public interface Projection {
  ReadModel name();

  List<String> tables();

  /** The kinds of event that it needs. It may be given others, and passes over those. */
  List<Class<?>> events();

  /** Its result must not depend on where one batch ends and the next begins. */
  void apply(List<Recorded> batch);
}
