package dev.uncross.query.machinery.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes an indented XML document. Names come from the code; every value is escaped. */
public final class Xml {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final XMLStreamWriter xml;
  private int depth;

  private interface Step {
    void write() throws XMLStreamException;
  }

  public Xml() {
    try {
      xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(bytes, UTF_8.name());
      xml.writeStartDocument(UTF_8.name(), "1.0");
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Opens an element, with attribute names and values in turn. */
  public Xml open(String name, String... attributes) {
    return write(
        () -> {
          newLine();
          xml.writeStartElement(name);
          for (int i = 0; i < attributes.length; i += 2) {
            xml.writeAttribute(attributes[i], attributes[i + 1]);
          }
          depth++;
        });
  }

  public Xml close() {
    return write(
        () -> {
          depth--;
          newLine();
          xml.writeEndElement();
        });
  }

  /** Writes a value at the end of a path of names divided by slashes, and closes them all. */
  public Xml text(String path, Object value, String... attributes) {
    int slash = path.indexOf('/');
    if (slash >= 0) {
      return open(path.substring(0, slash))
          .text(path.substring(slash + 1), value, attributes)
          .close();
    }
    return open(path, attributes)
        .write(
            () -> {
              xml.writeCharacters(value.toString());
              xml.writeEndElement();
              depth--;
            });
  }

  /** Closes what is still open. */
  public byte[] finish() {
    while (depth > 0) {
      close();
    }
    write(
        () -> {
          newLine();
          xml.flush();
        });
    return bytes.toByteArray();
  }

  private void newLine() throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
  }

  private Xml write(Step step) {
    try {
      step.write();
      return this;
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
  }
}
