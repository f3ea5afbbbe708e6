package dev.uncross.command.message.mail;

import static java.util.Objects.requireNonNull;
import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.joining;

import dev.uncross.command.message.outbox.Finished;
import dev.uncross.plumbing.message.Content;
import dev.uncross.plumbing.text.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The two forms of an e-mail's words. The HTML has its styles inline, as mail programs need, and
 * loads nothing.
 */
final class MailBody {
  private static final String PAGE =
      """
      <!doctype html>
      <html lang="%s"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>%s</title></head>
      <body style="margin:0;padding:12px;background:#f4f6f9;color:#14273f;font:16px/1.5 system-ui,Arial,sans-serif;overflow-wrap:anywhere">
      <main style="display:block;max-width:520px;margin:auto;padding:20px;background:#fff;border-radius:12px">
      %s</main>
      <footer style="max-width:520px;margin:auto;padding:12px 20px;color:#566579;font-size:14px">
      %s</footer>
      </body></html>
      """;
  private static final String HEADING =
      "<h1 style=\"margin:0 0 16px;font-size:21px;line-height:1.3\">%s</h1>\n";
  private static final String QUIET =
      "<p style=\"margin:0 0 6px;color:#566579;font-size:14px\">%s</p>\n";
  private static final String PARAGRAPH = "<p style=\"margin:0 0 14px\">%s</p>\n";
  private static final String TABLE =
      "<table style=\"width:100%%;margin:0 0 16px;border-collapse:collapse\">\n%s</table>\n";
  private static final String ROW =
      """
      <tr><th scope="row" style="width:44%%;padding:7px 12px 7px 0;border-bottom:1px solid #dfe4ea;color:#566579;font-weight:400;text-align:left;overflow-wrap:normal">%s</th>\
      <td style="padding:7px 0;border-bottom:1px solid #dfe4ea;font-weight:600;text-align:right">%s</td></tr>
      """;
  private static final String BUTTON =
      "<p style=\"margin:20px 0\"><a href=\"%s\" style=\"display:inline-block;padding:11px 18px;background:#1d5bbf;border-radius:8px;color:#fff;font-weight:600;text-decoration:none\">%s</a></p>\n";

  private MailBody() {}

  static String plain(Finished message, @Nullable String unsubscribeUrl) {
    Formats f = message.f();
    Finished.Link link = requireNonNull(message.link());
    List<String> parts = new ArrayList<>(List.of(f.say("mail.dear", message.reader().name())));
    parts.addAll(message.content().lead());
    parts.add(
        message.content().facts().stream().map(fact -> fact.inWords(f)).collect(joining("\n")));
    parts.addAll(message.closing());
    parts.add(link.label() + "\n" + link.url());
    parts.add(f.say("mail.regards") + "\n" + message.venue().name());
    parts.add(
        Stream.of(
                "-- ",
                message.reference(),
                message.sender(),
                unsubscribeUrl == null
                    ? null
                    : f.say("format.fact", f.say("mail.unsubscribe"), unsubscribeUrl))
            .filter(Objects::nonNull)
            .collect(joining("\n")));
    return parts.stream().filter(not(String::isEmpty)).collect(joining("\n\n", "", "\n"));
  }

  static String html(Finished message, @Nullable String unsubscribeUrl) {
    Formats f = message.f();
    Finished.Link link = requireNonNull(message.link());
    Content content = message.content();
    var main =
        new StringBuilder(message.reference() == null ? "" : fill(QUIET, message.reference()))
            .append(fill(HEADING, content.subject()))
            .append(fill(PARAGRAPH, f.say("mail.dear", message.reader().name())));
    content.lead().forEach(paragraph -> main.append(fill(PARAGRAPH, paragraph)));
    if (!content.facts().isEmpty()) {
      main.append(
          TABLE.formatted(
              content.facts().stream()
                  .map(fact -> fill(ROW, fact.label(), fact.value()))
                  .collect(joining())));
    }
    message.closing().forEach(paragraph -> main.append(fill(PARAGRAPH, paragraph)));
    main.append(fill(BUTTON, link.url(), link.label()))
        .append(fill(PARAGRAPH, f.say("mail.regards") + "\n" + message.venue().name()));
    String footer =
        fill(QUIET, message.sender())
            + (unsubscribeUrl == null
                ? ""
                : fill(
                    "<a href=\"%s\" style=\"color:#1d5bbf\">%s</a>\n",
                    unsubscribeUrl, f.say("mail.unsubscribe")));
    return PAGE.formatted(content.language(), escape(message.subject()), main, footer);
  }

  /** The only way by which words get into the HTML. */
  private static String fill(String template, String... texts) {
    return template.formatted(Stream.of(texts).map(MailBody::escape).toArray());
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("\n", "<br>");
  }
}
