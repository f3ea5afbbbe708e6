package dev.uncross.format;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * The SHA-256 chain over the journal.
 *
 * <p>An event's hash covers the previous hash and the event's exported line up to its own hash. The
 * line is the stored columns joined by fixed text, so no JSON library has a say in it.
 */
public final class Chain {
  /** The hash that precedes the first event. */
  public static final String ORIGIN = "0".repeat(64);

  /** Where the hashed part of a line ends. */
  public static final String HASH_FIELD = ",\"hash\":\"";

  private final MessageDigest sha256 = sha256();
  private String head;

  public Chain(String head) {
    this.head = head;
  }

  public String head() {
    return head;
  }

  /** Adds an event and returns its hash. */
  public String add(StoredEvent event) {
    byte[] hashed = hashedPart(event).getBytes(UTF_8);
    return add(hashed, hashed.length);
  }

  /** The same for an exported line, of which so many bytes come before its hash. */
  public String add(byte[] line, int length) {
    sha256.update(head.getBytes(US_ASCII));
    sha256.update(line, 0, length);
    head = HexFormat.of().formatHex(sha256.digest());
    return head;
  }

  public void continueFrom(String hash) {
    head = hash;
  }

  /** The event as a line of an export, without the line feed. */
  public static String line(StoredEvent event, String hash) {
    return hashedPart(event) + HASH_FIELD + hash + "\"}";
  }

  /** The table's checks keep quotes and backslashes out of stream, type and actor. */
  private static String hashedPart(StoredEvent event) {
    return "{\"position\":"
        + event.position()
        + ",\"stream\":\""
        + event.stream()
        + "\",\"sequence\":"
        + event.sequence()
        + ",\"type\":\""
        + event.type()
        + "\",\"revision\":"
        + event.revision()
        + ",\"actor\":\""
        + event.actor()
        + "\",\"payload\":"
        + event.payload();
  }

  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256", e);
    }
  }
}
