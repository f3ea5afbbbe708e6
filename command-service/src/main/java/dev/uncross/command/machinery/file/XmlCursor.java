package dev.uncross.command.machinery.file;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.problem.Refusal;
import java.io.Reader;
import java.util.HashMap;
import java.util.Map;
import java.util.MissingResourceException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Walks through an XML file in bounded memory. It reads no DTD and resolves no entity. Names are
 * local: versions of a format differ in namespace.
 */
public final class XmlCursor {
  /** What a spreadsheet's cell can hold. */
  static final int MAX_TEXT = 32_767;

  private static final int MAX_DEPTH = 40;
  private static final int MAX_VALUE = 1_000;

  /** The parser keeps a buffer for each. */
  private static final int MAX_ATTRIBUTES = 100;

  /** The parser keeps every distinct name until the end. */
  private static final int MAX_NAMES = 5_000;

  private final PieceLimit limit;
  private final XMLStreamReader xml;
  private final Map<String, String> localNames = new HashMap<>();
  private final StringBuilder passed = new StringBuilder();
  private int depth;

  public XmlCursor(Reader text) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // The parser would search all declared namespaces for each element.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    limit = new PieceLimit(text, "A tag or comment");
    xml = factory.createXMLStreamReader(limit);
  }

  /** Moves to the next child of the element that it is in; false at that element's end. */
  public boolean nextChild() throws XMLStreamException {
    passed.setLength(0);
    while (xml.hasNext()) {
      int event = next();
      limit.nextPiece();
      switch (event) {
        case XMLStreamConstants.START_ELEMENT -> {
          enter();
          return true;
        }
        case XMLStreamConstants.END_ELEMENT -> {
          depth--;
          return false;
        }
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
            passed.append(passed.length() > MAX_TEXT ? "" : xml.getText());
        case XMLStreamConstants.PROCESSING_INSTRUCTION -> local(xml.getPITarget());
        default -> require(event != XMLStreamConstants.DTD, "it has a DOCTYPE");
      }
    }
    return false;
  }

  /** The same, passing over children of other names. */
  boolean nextChild(String name) throws XMLStreamException {
    while (nextChild()) {
      if (name().equals(name)) {
        return true;
      }
      skip();
    }
    return false;
  }

  public String name() {
    return local(xml.getLocalName());
  }

  /** Of the element that it has just entered; empty if there is none. */
  public String attribute(String name) {
    String value = requireNonNullElse(xml.getAttributeValue(null, name), "");
    require(value.length() <= MAX_VALUE, "an attribute has more than " + MAX_VALUE + " characters");
    return value;
  }

  /** The text that its last move passed over. */
  public String text(int most) {
    require(passed.length() <= most, "a text has more than " + most + " characters");
    return passed.toString();
  }

  public int line() {
    return xml.getLocation().getLineNumber();
  }

  /** Reads to the end of the file, which may hold no further element. */
  public void finish() throws XMLStreamException {
    while (xml.hasNext()) {
      require(!nextChild(), "it goes on after its statements");
    }
  }

  /** Passes over the element that it has just entered. */
  public void skip() throws XMLStreamException {
    while (nextChild()) {
      skip();
    }
  }

  /** Refuses the file by its line. */
  public void require(boolean holds, String otherwise) {
    if (!holds) {
      throw Refusal.invalidFile("The file is refused at line " + line() + ": " + otherwise + ".");
    }
  }

  private int next() throws XMLStreamException {
    try {
      return xml.next();
    } catch (MissingResourceException e) {
      // The JDK's parser lacks the words for this error of its own.
      throw new XMLStreamException("It has a DOCTYPE with a faulty character.", e);
    }
  }

  private void enter() {
    require(++depth <= MAX_DEPTH, "elements are nested more than " + MAX_DEPTH + " deep");
    int attributes = xml.getAttributeCount();
    require(attributes <= MAX_ATTRIBUTES, "a tag has more than " + MAX_ATTRIBUTES + " attributes");
    name();
    for (int i = 0; i < attributes; i++) {
      String prefix = xml.getAttributePrefix(i);
      String name = xml.getAttributeLocalName(i);
      local(prefix.isEmpty() ? name : prefix + ":" + name);
    }
  }

  /** Counts a name, and gives it without its prefix. */
  private String local(String name) {
    String local = localNames.computeIfAbsent(name, key -> key.substring(key.indexOf(':') + 1));
    require(localNames.size() <= MAX_NAMES, "it has more than " + MAX_NAMES + " different names");
    return local;
  }
}
