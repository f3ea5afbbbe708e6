package dev.uncross.query.venue.task;

import dev.uncross.format.Json;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.text.Formats;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.AntPathMatcher;
import tools.jackson.databind.JsonNode;

/**
 * One write of the API as people do it. It is described once, while the catalogue is made, and not
 * changed after.
 */
public final class Task {
  /** What it is done on, with the path of that thing's page. */
  enum Scope {
    VENUE(""),
    MARKET("/markets/{market}"),
    MEMBER("/markets/{market}/members/{member}"),
    ACCOUNT("/markets/{market}/accounts/{account}");

    final String page;

    Scope(String page) {
      this.page = page;
    }
  }

  /**
   * A line of the review that the dry run's answer fills in, or of the confirmation that the real
   * one does.
   *
   * @param template with the answer's fields as {@code {name}}, {@code {name:money}}, {@code
   *     {name:count}} or {@code {name:words}}
   * @param each the answer's list, if the template is for each of its items. With {@code ?name} or
   *     {@code !name} behind it, only for those that have or lack that field.
   * @param before the value that it will replace
   */
  public record Figure(
      String label, String template, @Nullable String each, Place.@Nullable Fact before) {
    private static final Pattern ONE_NUMBER = Pattern.compile("\\{(\\w+):(money|count)}");

    /** Out of a stored answer, if it is a single amount or count. */
    Optional<Review.Row> of(JsonNode answer, Place place) {
      Matcher field = ONE_NUMBER.matcher(template);
      return each == null && field.matches() && answer.hasNonNull(field.group(1))
          ? Optional.of(
              new Review.Row(
                  place.text(label),
                  (field.group(2).equals("money") ? Kind.MONEY : Kind.WHOLE)
                      .show(answer.get(field.group(1)), place.f()),
                  null))
          : Optional.empty();
    }

    Review.Blank at(Place place) {
      Kind kind = template.contains(":money") ? Kind.MONEY : Kind.WHOLE;
      return new Review.Blank(
          place.text(label),
          template,
          each,
          before == null ? null : kind.show(place.fact(before), place.f()));
    }
  }

  /** A look at what was typed, as a record whose components are some of the task's fields. */
  interface TypedCheck<T> {
    void check(Review review, Place place, T typed);
  }

  /** Something that could be meant, with the values that it gives the form's fields. */
  public record Suggestion(String label, Map<String, String> values) {
    public String json() {
      return Json.API.writeValueAsString(values);
    }
  }

  public final String id;
  public final String title;
  public final List<Field> fields = new ArrayList<>();
  public final List<Figure> figures = new ArrayList<>();
  public final List<Figure> results = new ArrayList<>();
  public String group = "";
  public @Nullable String intro;
  public String confirm;

  /** It may have fields of the answer in it, as a figure does. */
  public String done = "Done.";

  /** What to say instead if a field of the answer is 0, by that field. */
  public final Map<String, String> ifNone = new LinkedHashMap<>();

  /** The label of the search for suggestions; null if it has none. */
  public @Nullable String search;

  /**
   * The list in the answer whose refused items can be saved as a file, and that file's columns by
   * their fields.
   */
  public @Nullable String refused;

  BiFunction<Place, String, List<Suggestion>> suggestions = (place, q) -> List.of();
  Bars.Bar bar = Bars.NONE;
  final Scope scope;
  final String route;
  Set<Role> roles = Set.of(Role.OPERATOR);
  String back;
  Predicate<Place> applies = place -> true;
  BiConsumer<Review, Place> check = (review, place) -> {};
  BiConsumer<Review, Place> context = (review, place) -> {};

  /** The route is a method and a path, as {@link Place#resolve} takes it. */
  Task(Scope scope, String id, String title, String route) {
    this.scope = scope;
    this.id = id;
    this.title = title;
    this.route = route;
    this.confirm = title;
    this.back = home();
  }

  Task by(Role... who) {
    roles = Set.of(who);
    return this;
  }

  /** The heading under which pages offer it. */
  Task under(String heading) {
    group = heading;
    return this;
  }

  Task intro(String text) {
    intro = text;
    return this;
  }

  Task asks(Field... more) {
    fields.addAll(List.of(more));
    return this;
  }

  Task shows(String label, String template) {
    figures.add(new Figure(label, template, null, null));
    return this;
  }

  Task shows(String label, String template, Place.Fact before) {
    figures.add(new Figure(label, template, null, before));
    return this;
  }

  /**
   * For a task whose file is a table: what its columns can be read as, in names and labels in turn,
   * and how they were.
   */
  Task readsTable(String... columns) {
    return asks(
            Field.of("columns", "What each column is", Kind.COLUMNS)
                .among(columns)
                .optional()
                .hint(
                    "Columns that are the same part of a name or address are joined from left to right."),
            Field.choice(
                    "decimalMark",
                    "A number such as 1.250",
                    "",
                    "Go by the rest of its column",
                    "COMMA",
                    "Has thousands: decimals follow a comma",
                    "POINT",
                    "Has decimals: a comma marks thousands")
                .optional(),
            Field.text("encoding", "Encoding")
                .optional()
                .hint("Only if accents come out wrong: windows-1250, say."))
        .lists("Columns read", "columns?readAs", "{header} as {readAs}")
        .lists("Columns not read", "ignoredColumns", "{}");
  }

  Task showsCash() {
    return shows("@word.cash", "{cash:money}", place -> place.theAccount().position().cash());
  }

  Task showsOwed() {
    return shows("Owed", "{feesOwed:money}", place -> place.theAccount().position().feesOwed());
  }

  Task lists(String label, String list, String template) {
    figures.add(new Figure(label, template, list, null));
    return this;
  }

  Task gives(String label, String template) {
    results.add(new Figure(label, template, null, null));
    return this;
  }

  /** The button's words, and those that say it is done. */
  Task says(String button, String afterwards) {
    confirm = button;
    done = afterwards;
    return this;
  }

  Task says(String afterwards) {
    return says(confirm, afterwards);
  }

  Task saysIfNone(String field, String afterwards) {
    ifNone.put(field, afterwards);
    return this;
  }

  /** {@code columns} are fields and their headings in turn. */
  Task savesRefused(String list, String... columns) {
    refused = Json.API.writeValueAsString(Map.of("list", list, "columns", List.of(columns)));
    return this;
  }

  /** It gets what was typed into the search, which is empty at first. */
  Task suggests(String label, BiFunction<Place, String, List<Suggestion>> find) {
    search = label;
    suggestions = find;
    return this;
  }

  /** While this is in the way, no page offers it, and its own page says why. */
  Task barredBy(Bars.Bar what) {
    bar = what;
    return this;
  }

  /** Null if nothing is in its way. */
  public @Nullable String whyNot(Place place) {
    return bar.at(place).map(code -> refusalsIn(place.f()).get(code.name())).orElse(null);
  }

  boolean isOpenTo(Place place) {
    return roles.contains(place.caller().role()) && applies.test(place) && bar.at(place).isEmpty();
  }

  Task backTo(String page) {
    back = page;
    return this;
  }

  /** Pages offer it only then. Its own page stays, and the dry run says why not. */
  Task when(Predicate<Place> condition) {
    applies = condition;
    return this;
  }

  /** What is worth knowing before the form is filled in. It is in the review too. */
  Task about(BiConsumer<Review, Place> rows) {
    context = rows;
    return this;
  }

  /**
   * Runs once all fields have been read. It may add to the review, find mistakes, and change the
   * body.
   */
  Task checks(BiConsumer<Review, Place> more) {
    check = more;
    return this;
  }

  /** The same with the fields that it needs, by name and type. They must have been asked for. */
  <T extends Record> Task checks(Class<T> type, TypedCheck<T> more) {
    for (RecordComponent needed : type.getRecordComponents()) {
      if (fields.stream().noneMatch(field -> field.name().equals(needed.getName()))) {
        throw new IllegalArgumentException("Task %s does not ask for %s".formatted(id, needed));
      }
    }
    return checks((review, place) -> more.check(review, place, review.typed(type)));
  }

  public String href(Place place) {
    return place.resolve(scope.page) + "/tasks/" + id;
  }

  /** Where to go afterwards. It may have fields of the answer in it. */
  public String backHref(Place place) {
    return place.resolve(back);
  }

  /** Where to go without doing it. */
  public String leaveHref(Place place) {
    return backHref(place).contains("{")
        ? place.resolve(
            switch (place.caller().role()) {
              case ISSUER -> Scope.MARKET.page + "/issuer";
              case MEMBER -> scope == Scope.MARKET ? scope.page + "/newcomers" : home();
              default -> home();
            })
        : backHref(place);
  }

  /**
   * A refusal's text by its code. Staff read a refusal's own detail, wherever it has one that
   * helps.
   */
  public String refusals(Place place) {
    Map<String, String> texts = refusalsIn(place.f());
    if (place.caller().isStaff()) {
      texts.keySet().retainAll(Set.of("UNAVAILABLE", "UNAUTHENTICATED"));
    }
    return Json.API.writeValueAsString(texts);
  }

  private Map<String, String> refusalsIn(Formats f) {
    Map<String, String> texts = new TreeMap<>(f.under("refusal."));
    texts.putAll(f.under(id + ".refusal."));
    return texts;
  }

  boolean isFor(String methodAndPath) {
    return new AntPathMatcher().match(pattern(), methodAndPath);
  }

  /** By the names that {@link Place#resolve} knows. */
  Map<String, String> idsIn(String methodAndPath) {
    return new AntPathMatcher().extractUriTemplateVariables(pattern(), methodAndPath);
  }

  private String pattern() {
    String[] own = route.replaceFirst("\\?.*", "").split(" ", 2);
    return own[0] + " " + Place.inFull(own[1]);
  }

  private String home() {
    if (roles.equals(Set.of(Role.PERSON))) {
      return "/me";
    }
    return scope == Scope.VENUE || scope == Scope.MARKET ? scope.page + "/operator" : scope.page;
  }
}
