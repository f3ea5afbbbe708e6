package dev.uncross.bench.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Stands between nodes and PostgreSQL, and cuts a connection at a chosen point of a commit, or
 * falls silent.
 */
public final class CuttingProxy implements Closeable {
  /** Where to cut an append, by the server's answer that is never passed on. */
  public enum Cut {
    /** The events are inserted, and the commit is never sent. */
    BEFORE_COMMIT("INSERT 0 "),
    /** The commit is durable, and the node never hears so. */
    AFTER_COMMIT("COMMIT\0");

    private final String tag;

    Cut(String tag) {
      this.tag = tag;
    }
  }

  private final ServerSocket listener =
      new ServerSocket(Child.freePort(), 100, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicReference<@Nullable Cut> armed = new AtomicReference<>();
  private final int databasePort;
  private final Predicate<String> wanted;
  private volatile boolean silent;
  private volatile boolean unplugged;

  /** It cuts only a transaction in which the node has sent something that is {@code wanted}. */
  public CuttingProxy(int databasePort, Predicate<String> wanted) throws IOException {
    this.wanted = wanted;
    this.databasePort = databasePort;
    threads.execute(this::accept);
  }

  public int port() {
    return listener.getLocalPort();
  }

  /** An append of a client's is known by its actor, which is among the statement's parameters. */
  public static Predicate<String> appendsBy(String subject) {
    return sent -> sent.contains("operator:" + subject) && sent.contains("\"marketId\"");
  }

  /** Returns whether a connection came to that point in time, and was cut. */
  public boolean cut(Cut where, Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    armed.set(where);
    while (armed.get() != null && System.nanoTime() < deadline) {
      Child.pause(Duration.ofMillis(2));
    }
    return armed.getAndSet(null) == null;
  }

  /** Holds all bytes back, as a network that drops them does until it heals. */
  public void silence(boolean on) {
    silent = on;
  }

  /** Ends each connection at its next byte. */
  public void unplug(boolean on) {
    unplugged = on;
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
  }

  private void accept() {
    while (!listener.isClosed()) {
      try {
        Socket node = listener.accept();
        threads.execute(() -> serve(node));
      } catch (IOException closed) {
        return;
      }
    }
  }

  private void serve(Socket node) {
    try (node;
        var database = new Socket(InetAddress.getLoopbackAddress(), databasePort)) {
      var appending = new AtomicBoolean();
      threads.execute(() -> pump(node, database, sent -> noteAppend(sent, appending)));
      pump(database, node, answer -> passes(answer, appending));
    } catch (IOException databaseAway) {
      // Closing the node's connection is how it finds out.
    }
  }

  private boolean noteAppend(String sent, AtomicBoolean appending) {
    if (wanted.test(sent)) {
      appending.set(true);
    }
    return true;
  }

  private boolean passes(String answer, AtomicBoolean appending) {
    Cut where = armed.get();
    if (where != null
        && appending.get()
        && answer.contains(where.tag)
        && armed.compareAndSet(where, null)) {
      return false;
    }
    if (answer.contains(Cut.AFTER_COMMIT.tag)) {
      appending.set(false);
    }
    return true;
  }

  private void pump(Socket from, Socket to, Predicate<String> passes) {
    byte[] buffer = new byte[1 << 16];
    try (from;
        to) {
      to.setTcpNoDelay(true);
      InputStream in = from.getInputStream();
      for (int read = in.read(buffer);
          read > 0 && !unplugged && passes.test(new String(buffer, 0, read, ISO_8859_1));
          read = in.read(buffer)) {
        while (silent && !listener.isClosed()) {
          Child.pause(Duration.ofMillis(5));
        }
        to.getOutputStream().write(buffer, 0, read);
      }
    } catch (IOException ended) {
      // Either side closed it, and now both are.
    }
  }
}
