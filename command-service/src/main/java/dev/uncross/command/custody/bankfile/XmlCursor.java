package dev.uncross.command.custody.bankfile;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.command.machinery.file.PieceLimit;
import dev.uncross.plumbing.problem.Refusal;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks through an XML file in bounded memory. It reads no DTD and resolves no entity. */
final class XmlCursor {
  private static final int MAX_DEPTH = 40;
  private static final int MAX_TEXT = 4_000;

  /** Bounds what one entry can take up; enough for a batch of 10,000 payments. */
  private static final int MAX_ELEMENTS = 500_000;

  private static final int MAX_CHARACTERS = 16_000_000;

  /** The parser keeps every distinct name until the end. */
  private static final int MAX_NAMES = 5_000;

  private final PieceLimit limit;
  private final XMLStreamReader xml;
  private final Set<String> names = new HashSet<>();
  private int depth;
  private int elements;
  private int characters;

  XmlCursor(Reader text) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    limit = new PieceLimit(text, "A tag or comment");
    xml = factory.createXMLStreamReader(limit);
  }

  /** Moves to the next child of the element that it is in; false at that element's end. */
  boolean nextChild() throws XMLStreamException {
    while (xml.hasNext()) {
      int event = next();
      if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
        return event == XMLStreamConstants.START_ELEMENT;
      }
    }
    return false;
  }

  String name() {
    return xml.getLocalName();
  }

  int line() {
    return xml.getLocation().getLineNumber();
  }

  /** Reads to the end of the file, which may hold no further element. */
  void finish() throws XMLStreamException {
    while (xml.hasNext()) {
      require(next() != XMLStreamConstants.START_ELEMENT, "it goes on after its statements");
    }
  }

  /** Passes over the element that it has just entered. */
  void skip() throws XMLStreamException {
    while (nextChild()) {
      skip();
    }
  }

  /** Reads the whole of the element that it has just entered. */
  XmlElement read() throws XMLStreamException {
    elements = 0;
    characters = 0;
    return readElement();
  }

  private XmlElement readElement() throws XMLStreamException {
    String name = name();
    String currency = requireNonNullElse(xml.getAttributeValue(null, "Ccy"), "");
    var text = new StringBuilder();
    List<XmlElement> children = new ArrayList<>();
    for (int event = next(); event != XMLStreamConstants.END_ELEMENT; event = next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        children.add(readElement());
      } else if (children.isEmpty()
          && (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)) {
        require(text.append(xml.getText()).length() <= MAX_TEXT, "a text is too long");
      }
    }
    String value = text.toString().strip();
    characters += value.length() + currency.length();
    require(++elements <= MAX_ELEMENTS && characters <= MAX_CHARACTERS, "an entry is too large");
    return new XmlElement(name, currency, value.isEmpty() ? "" : value, List.copyOf(children));
  }

  private int next() throws XMLStreamException {
    int event = xml.next();
    limit.nextPiece();
    require(event != XMLStreamConstants.DTD, "it has a DOCTYPE, which a bank's file never needs");
    if (event == XMLStreamConstants.START_ELEMENT) {
      require(++depth <= MAX_DEPTH, "elements are nested too deeply");
      noteNames();
    } else if (event == XMLStreamConstants.END_ELEMENT) {
      depth--;
    } else if (event == XMLStreamConstants.PROCESSING_INSTRUCTION) {
      names.add(xml.getPITarget());
    }
    require(names.size() <= MAX_NAMES, "it has too many different names");
    return event;
  }

  private void noteNames() {
    names.add(xml.getLocalName());
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      names.add(xml.getAttributeLocalName(i));
    }
    for (int i = 0; i < xml.getNamespaceCount(); i++) {
      names.add(xml.getNamespacePrefix(i) + xml.getNamespaceURI(i));
    }
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw Refusal.invalidFile("The file is refused at line " + line() + ": " + otherwise + ".");
    }
  }
}
