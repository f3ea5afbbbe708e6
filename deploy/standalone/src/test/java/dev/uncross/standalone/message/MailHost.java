package dev.uncross.standalone.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import dev.uncross.testing.Eventually;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * GreenMail, a real SMTP server, behind a door that can be shut, be slow, or answer in its place.
 */
public final class MailHost implements AutoCloseable {
  private final GreenMail server =
      new GreenMail(new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTP));
  private final ServerSocket door;

  /** What the door answers to a command that contains the key. */
  final Map<String, String> answers = new ConcurrentHashMap<>();

  final AtomicInteger knocks = new AtomicInteger();
  volatile boolean down;

  /** Runs once the server has a whole mail, before its sender is told. */
  volatile Runnable beforeAccepting = () -> {};

  public MailHost() {
    server.start();
    try {
      door = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    inBackground(
        () -> {
          while (true) {
            Socket client = door.accept();
            knocks.incrementAndGet();
            inBackground(() -> relay(client));
          }
        });
  }

  /** For a venue that mails through it. */
  public Object[] settings() {
    return new Object[] {
      "spring.mail.host",
      "127.0.0.1",
      "spring.mail.port",
      door.getLocalPort(),
      "uncross.mail.from",
      "market@venue.example",
      "uncross.site-url",
      "https://venue.example/"
    };
  }

  public List<Received> to(String address) {
    return server
        .findReceivedMessages(user -> user.getEmail().equals(address), mail -> true)
        .map(Received::of)
        .toList();
  }

  /** All that the address has, once that is at least so many. */
  public List<Received> await(String address, int count) {
    Eventually.until(
        count + " mails have come for " + address,
        () ->
            server
                    .findReceivedMessages(user -> user.getEmail().equals(address), mail -> true)
                    .count()
                >= count);
    return to(address);
  }

  int count() {
    return server.getReceivedMessages().length;
  }

  @Override
  public void close() throws IOException {
    door.close();
    server.stop();
  }

  private Void relay(Socket client) throws IOException {
    try (client;
        var behind = new Socket(InetAddress.getLoopbackAddress(), server.getSmtp().getPort())) {
      var commands = new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
      var replies = new BufferedReader(new InputStreamReader(behind.getInputStream(), ISO_8859_1));
      String reply = replyIn(replies);
      while (!down) {
        client.getOutputStream().write(reply.getBytes(ISO_8859_1));
        boolean data = reply.startsWith("354");
        var sent = new StringBuilder();
        String line;
        do {
          line = commands.readLine();
          if (line == null) {
            return null;
          }
          sent.append(line).append("\r\n");
        } while (data && !line.equals("."));
        Optional<String> own =
            answers.entrySet().stream()
                .filter(answer -> !data && sent.indexOf(answer.getKey()) >= 0)
                .map(answer -> answer.getValue() + "\r\n")
                .findAny();
        if (own.isEmpty()) {
          behind.getOutputStream().write(sent.toString().getBytes(ISO_8859_1));
        }
        reply = own.isPresent() ? own.get() : replyIn(replies);
        if (data) {
          beforeAccepting.run();
        }
      }
      return null;
    }
  }

  private static String replyIn(BufferedReader replies) throws IOException {
    String line = String.valueOf(replies.readLine());
    return line + "\r\n" + (line.charAt(3) == '-' ? replyIn(replies) : "");
  }

  /** It ends with its socket. */
  private static void inBackground(Callable<Void> work) {
    var thread = new Thread(new FutureTask<>(work));
    thread.setDaemon(true);
    thread.start();
  }
}
