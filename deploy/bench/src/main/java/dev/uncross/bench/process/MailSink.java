package dev.uncross.bench.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * An SMTP server on loopback that takes every mail, and keeps count of them by their {@code
 * Message-ID}.
 */
public final class MailSink implements AutoCloseable {
  private final ServerSocket socket = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final AtomicLong withPdf = new AtomicLong();

  private final Map<String, Integer> received = new ConcurrentHashMap<>();

  public MailSink() throws IOException {
    var thread = new Thread(this::serve, "mail-sink");
    thread.setDaemon(true);
    thread.start();
  }

  public int port() {
    return socket.getLocalPort();
  }

  public long withPdf() {
    return withPdf.get();
  }

  /** How often each mail has come whole. */
  public Map<String, Integer> received() {
    return Map.copyOf(received);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  private void serve() {
    while (!socket.isClosed()) {
      try {
        Socket client = socket.accept();
        var thread = new Thread(() -> talk(client), "mail-sink-client");
        thread.setDaemon(true);
        thread.start();
      } catch (IOException closed) {
        return;
      }
    }
  }

  private void talk(Socket client) {
    try (client) {
      talk(
          new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1)),
          client.getOutputStream());
    } catch (IOException gone) {
      // The venue has stopped.
    }
  }

  private void take(BufferedReader in) throws IOException {
    String id = "";
    int pdfs = 0;
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      if (line.equals(".")) {
        withPdf.addAndGet(pdfs);
        received.merge(id, 1, Integer::sum);
        return;
      }
      id = id.isEmpty() && line.startsWith("Message-ID: <") ? line.replaceAll(".*<|@.*", "") : id;
      pdfs += line.startsWith("Content-Type: application/pdf") ? 1 : 0;
    }
  }

  private void talk(BufferedReader in, OutputStream out) throws IOException {
    out.write("220 sink\r\n".getBytes(ISO_8859_1));
    for (String command = in.readLine(); command != null; command = in.readLine()) {
      if (command.equals("DATA")) {
        out.write("354 go on\r\n".getBytes(ISO_8859_1));
        take(in);
      }
      out.write((command.equals("QUIT") ? "221 bye\r\n" : "250 ok\r\n").getBytes(ISO_8859_1));
    }
  }
}
