package dev.uncross.command.custody.bankfile;

import dev.uncross.command.machinery.file.XmlCursor;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** Reads one element of a bank's file into memory, up to a size. */
final class XmlTree {
  /** Enough for a batch of 10,000 payments. */
  private static final int MAX_ELEMENTS = 500_000;

  private static final int MAX_CHARACTERS = 16_000_000;
  private static final int MAX_TEXT = 4_000;

  private final XmlCursor xml;
  private final int maxElements;
  private final String tooLarge;
  private int elements;
  private int characters;

  private XmlTree(XmlCursor xml, int maxElements) {
    this.xml = xml;
    this.maxElements = maxElements;
    this.tooLarge =
        "one "
            + xml.name()
            + " has more than "
            + maxElements
            + " elements or "
            + MAX_CHARACTERS
            + " characters";
  }

  /** The whole of the element that the cursor has just entered. */
  static XmlElement read(XmlCursor xml) throws XMLStreamException {
    return read(xml, MAX_ELEMENTS);
  }

  static XmlElement read(XmlCursor xml, int maxElements) throws XMLStreamException {
    return new XmlTree(xml, maxElements).element();
  }

  private XmlElement element() throws XMLStreamException {
    String name = xml.name();
    String currency = xml.attribute("Ccy");
    boolean more = xml.nextChild();
    String text = xml.text(MAX_TEXT).strip();
    characters += text.length() + currency.length();
    xml.require(++elements <= maxElements && characters <= MAX_CHARACTERS, tooLarge);
    List<XmlElement> children = new ArrayList<>();
    for (; more; more = xml.nextChild()) {
      children.add(element());
    }
    return new XmlElement(name, currency, text.isEmpty() ? "" : text, List.copyOf(children));
  }
}
