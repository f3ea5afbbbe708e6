package dev.uncross.standalone.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.Part;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;

/** An e-mail as its reader's program takes it apart. Its parts are by their media types. */
public record Received(Map<String, String> headers, String subject, Map<String, byte[]> parts) {
  static Received of(MimeMessage mail) {
    try {
      Map<String, String> headers = new TreeMap<>();
      Collections.list(mail.getAllHeaders())
          .forEach(header -> headers.put(header.getName(), header.getValue()));
      Map<String, byte[]> parts = new TreeMap<>();
      collect(mail, parts);
      return new Received(headers, spaced(mail.getSubject()), parts);
    } catch (MessagingException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  /** With plain spaces and line feeds. */
  public String text() {
    return spaced(new String(parts.get("text/plain"), UTF_8));
  }

  public String html() {
    return new String(parts.get("text/html"), UTF_8);
  }

  /** The path of its first link. */
  public String link() {
    return text().replaceFirst("(?s).*?https://venue.example(\\S+).*", "$1");
  }

  static String textOf(byte[] pdf) {
    try (PDDocument document = Loader.loadPDF(pdf)) {
      return new PDFTextStripper().getText(document).replaceAll("[\\s\\h]+", " ");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String spaced(String text) {
    return text.replaceAll("\\h", " ").replace("\r", "");
  }

  private static void collect(Part part, Map<String, byte[]> parts)
      throws MessagingException, IOException {
    if (part.getContent() instanceof Multipart several) {
      for (int i = 0; i < several.getCount(); i++) {
        collect(several.getBodyPart(i), parts);
      }
    } else {
      parts.put(
          part.getContentType().replaceFirst("(?s);.*", ""), part.getInputStream().readAllBytes());
    }
  }
}
