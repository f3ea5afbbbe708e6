package dev.uncross.command.machinery.http;

import dev.uncross.format.Chain;
import dev.uncross.plumbing.http.LimitedRequest;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.util.HexFormat;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** A request's file, spooled to disk so that its size costs no memory. Closing it deletes it. */
public final class Upload implements Closeable {
  /** Each import holds its rows in memory until they are committed. */
  private static final Semaphore AT_ONCE = new Semaphore(2);

  private final Path file;
  private String digest = "";

  private Upload(Path file) {
    this.file = file;
  }

  public static Upload of(HttpServletRequest request) throws IOException {
    if (String.valueOf(request.getContentType()).startsWith("multipart/")) {
      throw new Refusal(
          Code.UNSUPPORTED_MEDIA_TYPE,
          "Send the file itself as the body, as curl --data-binary @file does, not as a form.");
    }
    Path file = Files.createTempFile("uncross-upload", null);
    if (!tryAcquire()) {
      Files.delete(file);
      throw new Refusal(
          Code.TOO_MANY_REQUESTS, "Other files are being imported. Try again when they are done.");
    }
    var upload = new Upload(file);
    try (var out = new DigestOutputStream(Files.newOutputStream(file), Chain.sha256())) {
      if (LimitedRequest.fileOf(request).transferTo(out) == 0) {
        throw Refusal.invalidFile("The file is empty.");
      }
      upload.digest = HexFormat.of().formatHex(out.getMessageDigest().digest());
      return upload;
    } catch (IOException | RuntimeException e) {
      upload.close();
      throw e;
    }
  }

  public Path file() {
    return file;
  }

  /** The file's SHA-256, which stands for it where a request must be told from another. */
  public String digest() {
    return digest;
  }

  @Override
  public void close() throws IOException {
    AT_ONCE.release();
    Files.deleteIfExists(file);
  }

  private static boolean tryAcquire() throws InterruptedIOException {
    try {
      return AT_ONCE.tryAcquire(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }
}
