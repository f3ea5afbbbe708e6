package dev.uncross.command.message.outbox;

import dev.uncross.plumbing.message.Content;
import dev.uncross.plumbing.message.Enclosure;
import dev.uncross.plumbing.message.MessageKind;
import dev.uncross.plumbing.personal.Topic;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A message as it is about to leave. */
public record StoredMessage(
    long id,
    Recipient to,
    long position,
    Instant at,
    MessageKind kind,
    @Nullable Topic topic,
    String words,
    @Nullable Enclosure enclosure,
    Route route,
    int attempts,
    String uuid,
    String token) {
  /** To be followed by a condition. */
  public static final String SELECT =
      """
      select m.*, coalesce(m.content, (select content from personal.shared_content where ref = m.shared_ref)) as words,
             m.message_id::text as uuid, m.id || '.' || m.secret as token
      from personal.message m where\s""";

  public Content content() {
    return Content.parse(words);
  }
}
