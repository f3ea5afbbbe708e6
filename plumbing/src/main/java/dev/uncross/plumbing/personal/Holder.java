package dev.uncross.plumbing.personal;

import dev.uncross.format.Json;
import org.jspecify.annotations.Nullable;

/** Whose account it is. */
public record Holder(String name, @Nullable Address address, Language language) {
  public static Holder parse(String json) {
    return Json.STORED.readValue(json, Holder.class);
  }

  public String toJson() {
    return Json.STORED.writeValueAsString(this);
  }
}
