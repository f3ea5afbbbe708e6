package dev.uncross.command.custody.bankfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A small part of an XML file, such as one entry. Names are local: versions differ in namespace.
 */
record XmlElement(String name, String currency, String text, List<XmlElement> children) {
  /** Every element at a path of names divided by slashes. */
  List<XmlElement> all(String path) {
    int slash = path.indexOf('/');
    String first = slash < 0 ? path : path.substring(0, slash);
    List<XmlElement> found = new ArrayList<>();
    for (XmlElement child : children) {
      if (child.name.equals(first)) {
        found.addAll(slash < 0 ? List.of(child) : child.all(path.substring(slash + 1)));
      }
    }
    return found;
  }

  /** The first element with text at any of the paths, tried in order. */
  Optional<XmlElement> find(String... paths) {
    for (String path : paths) {
      for (XmlElement element : all(path)) {
        if (!element.text.isEmpty()) {
          return Optional.of(element);
        }
      }
    }
    return Optional.empty();
  }

  /** Its text; empty if there is none. */
  String textAt(String... paths) {
    return find(paths).map(XmlElement::text).orElse("");
  }
}
