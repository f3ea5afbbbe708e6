package dev.uncross.plumbing.message;

import static java.util.stream.Collectors.joining;

import dev.uncross.format.Json;
import dev.uncross.plumbing.document.Fact;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.text.Formats;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a message says, as plain text in one language. The inbox, the e-mail and the letter all show
 * this.
 *
 * @param lead the paragraphs before the figures
 * @param next those after them, which say what to do
 * @param path the page that it is about; null for its reader's own
 */
public record Content(
    Language language,
    String subject,
    List<String> lead,
    List<Fact> facts,
    List<String> next,
    @Nullable String path) {
  public static Content of(Formats f, String subject, String... lead) {
    return new Content(f.language(), subject, List.of(lead), List.of(), List.of(), null);
  }

  public static Content parse(String json) {
    return Json.STORED.readValue(json, Content.class);
  }

  public String toJson() {
    return Json.STORED.writeValueAsString(this);
  }

  /** One more paragraph before the figures. */
  public Content also(String paragraph) {
    return new Content(
        language,
        subject,
        Stream.concat(lead.stream(), Stream.of(paragraph)).toList(),
        facts,
        next,
        path);
  }

  public Content fact(String label, String value) {
    return facts(List.of(new Fact(label, value)));
  }

  public Content facts(List<Fact> more) {
    return new Content(
        language, subject, lead, Stream.concat(facts.stream(), more.stream()).toList(), next, path);
  }

  public Content then(String paragraph) {
    return new Content(
        language,
        subject,
        lead,
        facts,
        Stream.concat(next.stream(), Stream.of(paragraph)).toList(),
        path);
  }

  public Content about(String page) {
    return new Content(language, subject, lead, facts, next, page);
  }

  /** With an empty line between its parts. */
  public String text() {
    Formats f = Formats.in(language);
    return Stream.of(
            lead, List.of(facts.stream().map(fact -> fact.inWords(f)).collect(joining("\n"))), next)
        .flatMap(List::stream)
        .filter(part -> !part.isEmpty())
        .collect(joining("\n\n"));
  }
}
