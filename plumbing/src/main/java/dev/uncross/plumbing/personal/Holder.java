package dev.uncross.plumbing.personal;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.uncross.format.Json;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whose account it is, and how they are reached. A member's contact details have the same form.
 *
 * @param unwanted the e-mails that they have turned off
 */
public record Holder(
    String name,
    @Nullable Address address,
    Language language,
    @JsonInclude(NON_NULL) @Nullable Email email,
    @JsonInclude(NON_NULL) Email.@Nullable Unconfirmed unconfirmed,
    @JsonInclude(NON_NULL) @Nullable List<Topic> unwanted) {

  public Holder(String name, @Nullable Address address, Language language) {
    this(name, address, language, null, null, null);
  }

  public static Holder parse(String json) {
    return Json.STORED.readValue(json, Holder.class);
  }

  public String toJson() {
    return Json.STORED.writeValueAsString(this);
  }

  public @Nullable String emailAddress() {
    return email == null ? null : email.address();
  }

  public boolean wants(Topic topic) {
    return unwanted == null || !unwanted.contains(topic);
  }

  public Holder wanting(Topic topic, boolean wanted) {
    List<Topic> off =
        Stream.of(Topic.values()).filter(each -> !(each == topic ? wanted : wants(each))).toList();
    return new Holder(name, address, language, email, unconfirmed, off.isEmpty() ? null : off);
  }

  /** With another's name, postal address and language. */
  public Holder knownAs(Holder other) {
    return new Holder(other.name, other.address, other.language, email, unconfirmed, unwanted);
  }

  /** It counts at once, and ends the wait for any other. */
  public Holder reachedAt(@Nullable Email confirmed) {
    return new Holder(name, address, language, confirmed, null, unwanted);
  }

  public Holder awaiting(Email.Unconfirmed given) {
    return new Holder(name, address, language, email, given, unwanted);
  }
}
