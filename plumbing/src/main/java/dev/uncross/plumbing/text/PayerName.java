package dev.uncross.plumbing.text;

import static java.util.function.Predicate.not;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells whether the name that a bank gives for a payer can be a holder's. */
public final class PayerName {
  /** Words that many names share: particles, titles, and a company's legal form. */
  private static final Pattern COMMON =
      Pattern.compile(
          "\\b(van|de|der|den|ten|ter|het|du|la|le|del|dhr|mw|mevr|mr|mrs)\\b|\\b(b ?v|n ?v|v ?o ?f|s ?a|s ?l)$");

  private PayerName() {}

  /**
   * It must have the surname, or the first part of a double one. If it says more, that must include
   * the given name or its initial. A bank that names nobody contradicts nothing.
   */
  public static boolean couldBe(String payer, String holder) {
    List<String> said = wordsOf(payer);
    List<String> name = wordsOf(holder.replaceFirst("(.*),(.*)", "$2 $1"));
    if (said.isEmpty() || name.isEmpty()) {
      return true;
    }
    List<String> rest = name.subList(1, name.size());
    List<String> beforeHyphen = wordsOf(holder.substring(0, Math.max(0, holder.lastIndexOf('-'))));
    boolean hasSurname =
        said.contains(name.get(name.size() - 1))
            || (beforeHyphen.size() > 1
                && said.contains(beforeHyphen.get(beforeHyphen.size() - 1)));
    List<String> given = said.stream().filter(not(rest::contains)).toList();
    return hasSurname
        && (given.isEmpty() || given.stream().anyMatch(word -> fits(word, name.get(0))));
  }

  /** One or two letters are initials. */
  private static boolean fits(String one, String other) {
    return one.equals(other)
        || (Math.min(one.length(), other.length()) <= 2 && one.charAt(0) == other.charAt(0));
  }

  private static List<String> wordsOf(String name) {
    return Stream.of(COMMON.matcher(PlainName.of(name)).replaceAll("").split(" "))
        .filter(not(String::isEmpty))
        .toList();
  }
}
