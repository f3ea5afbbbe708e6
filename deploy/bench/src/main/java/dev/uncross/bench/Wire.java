package dev.uncross.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;

/**
 * One keep-alive connection and as little HTTP as will do: the load shares its cores with the
 * venue.
 */
final class Wire implements Closeable {
  private final Socket socket;
  private final InputStream in;
  private final String authorization;

  /** The token is empty for none. */
  Wire(int port, String token) {
    try {
      socket = new Socket(InetAddress.getLoopbackAddress(), port);
      socket.setTcpNoDelay(true);
      socket.setSoTimeout(120_000);
      in = socket.getInputStream();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    authorization = token.isEmpty() ? "" : "Authorization: Bearer " + token + "\r\n";
  }

  /** The whole answer, which must be a success. The body must be ASCII. */
  String send(String method, String path, String body) {
    String request =
        method
            + " "
            + path
            + " HTTP/1.1\r\nHost: localhost\r\n"
            + authorization
            + "Content-Type: application/json\r\nContent-Length: "
            + body.length()
            + "\r\n\r\n"
            + body;
    try {
      socket.getOutputStream().write(request.getBytes(US_ASCII));
      String answer = receive();
      if (!answer.startsWith("HTTP/1.1 2")) {
        throw new IllegalStateException(method + " " + path + ": " + answer);
      }
      return answer;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String receive() throws IOException {
    var answer = new StringBuilder();
    byte[] buffer = new byte[2048];
    do {
      int read = in.read(buffer);
      if (read < 0) {
        throw new EOFException("The venue closed the connection");
      }
      answer.append(new String(buffer, 0, read, ISO_8859_1));
    } while (!isWhole(answer));
    return answer.toString();
  }

  private static boolean isWhole(StringBuilder answer) {
    int bodyAt = answer.indexOf("\r\n\r\n") + 4;
    if (bodyAt < 4) {
      return false;
    }
    String header = "Content-Length: ";
    int lengthAt = answer.lastIndexOf(header, bodyAt);
    return lengthAt < 0
        ? answer.indexOf("0\r\n\r\n", answer.length() - 5) >= bodyAt
        : answer.length() - bodyAt
            >= Integer.parseInt(
                answer, lengthAt + header.length(), answer.indexOf("\r", lengthAt), 10);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
