package dev.uncross.bench.faults;

import dev.uncross.standalone.data.DatabaseAddress;
import java.io.Closeable;
import java.io.IOException;
import java.util.Random;

/** The database of a fault run. */
interface Servers extends Closeable {
  /** Without any proxy. */
  DatabaseAddress address();

  /** The JDBC URL for the nodes of a service. */
  String urlFor(String service);

  /** Does one of the faults that strike the database, and returns when that is whole again. */
  void strike(Fault fault, Random random) throws IOException;
}
