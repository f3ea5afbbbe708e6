package dev.uncross.standalone.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;

/** A write that was made with an idempotency key, and its answer. */
record Repeat(String key, String path, String body, int status, String answer) {
  static Repeat first(Client operator, String key, String path, String body) {
    Reply reply = new Repeat(key, path, body, 0, "").send(operator).ok();
    return new Repeat(key, path, body, reply.status(), reply.text());
  }

  Reply send(Client operator) {
    return operator.with("Idempotency-Key", key).send("POST", path, body.getBytes(UTF_8));
  }
}
