package dev.uncross.plumbing.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** Names a file for the browser. File names are made of ids and numbers, never of free text. */
public final class Downloads {
  private Downloads() {}

  public static ResponseEntity<byte[]> of(String name, MediaType type, byte[] content) {
    return ResponseEntity.ok()
        .contentType(type)
        .header(HttpHeaders.CONTENT_DISPOSITION, disposition(name))
        .body(content);
  }

  /** For a route that answers with JSON at other times. */
  public static void send(HttpServletResponse response, String name, MediaType type, byte[] content)
      throws IOException {
    bytes(response, name, type.toString()).write(content);
  }

  /** Begins a file that is written as it is made. */
  public static OutputStream bytes(HttpServletResponse response, String name, String type)
      throws IOException {
    response.setContentType(type);
    response.setHeader(HttpHeaders.CONTENT_DISPOSITION, disposition(name));
    return response.getOutputStream();
  }

  /** The same for text. */
  public static Writer stream(HttpServletResponse response, String name, String type)
      throws IOException {
    return new BufferedWriter(
        new OutputStreamWriter(bytes(response, name, type + ";charset=UTF-8"), UTF_8), 1 << 16);
  }

  private static String disposition(String name) {
    return ContentDisposition.attachment().filename(name).build().toString();
  }
}
