package dev.uncross.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicLong;

/** An SMTP server on loopback that takes every mail, and counts those with a PDF. */
final class MailSink implements AutoCloseable {
  private final ServerSocket socket = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final AtomicLong withPdf = new AtomicLong();

  MailSink() throws IOException {
    var thread = new Thread(this::serve, "mail-sink");
    thread.setDaemon(true);
    thread.start();
  }

  int port() {
    return socket.getLocalPort();
  }

  long withPdf() {
    return withPdf.get();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  /** A venue has one connection at a time. */
  private void serve() {
    while (!socket.isClosed()) {
      try (Socket client = socket.accept()) {
        talk(
            new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1)),
            client.getOutputStream());
      } catch (IOException gone) {
        // The venue has stopped, or the sink.
      }
    }
  }

  private void talk(BufferedReader in, OutputStream out) throws IOException {
    out.write("220 sink\r\n".getBytes(ISO_8859_1));
    for (String command = in.readLine(); command != null; command = in.readLine()) {
      if (command.equals("DATA")) {
        out.write("354 go on\r\n".getBytes(ISO_8859_1));
        withPdf.addAndGet(
            in.lines()
                .takeWhile(line -> !line.equals("."))
                .filter(line -> line.startsWith("Content-Type: application/pdf"))
                .count());
      }
      out.write((command.equals("QUIT") ? "221 bye\r\n" : "250 ok\r\n").getBytes(ISO_8859_1));
    }
  }
}
