package dev.uncross.query.venue.task;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.format.Json;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.oversight.approval.ApprovalQueries;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/**
 * Shows an approver a proposal as its own task would: the same fields and context, and the figures
 * of a dry run of now.
 */
@Component
public class ProposalRows {
  private static final int MAX_ITEMS = 100;

  private final ApprovalQueries approvals;
  private final Places places;
  private final ObjectProvider<Tasks> catalogue;

  ProposalRows(ApprovalQueries approvals, Places places, ObjectProvider<Tasks> catalogue) {
    this.approvals = approvals;
    this.places = places;
    this.catalogue = catalogue;
  }

  /** What was asked and what that would have done, as it was when it was proposed. */
  public List<Review.Row> summaryOf(ApprovalQueries.Approval proposal, Formats f) {
    Optional<Task> task = catalogue.getObject().forRoute(proposal.route());
    List<Review.Row> rows = new ArrayList<>();
    Place target;
    try {
      target = places.of(task.map(known -> known.idsIn(proposal.route())).orElse(Map.of()), f);
    } catch (Refusal unknown) {
      return rows;
    }
    Optional.ofNullable(target.market())
        .ifPresent(market -> rows.add(new Review.Row("Market", market.name(), null)));
    Optional.ofNullable(target.account())
        .ifPresent(account -> rows.add(new Review.Row("Account", Places.nameOf(account), null)));
    JsonNode request = requireNonNullElse(proposal.request(), Json.API.createObjectNode());
    for (Field field : task.map(known -> known.fields).orElse(List.of())) {
      valueOf(field, request)
          .filter(value -> !Kind.isNothing(value))
          .ifPresent(
              value ->
                  rows.add(
                      new Review.Row(
                          target.text(field.label()), inWords(field, value, target), null)));
    }
    for (Task.Figure figure : task.map(known -> known.figures).orElse(List.of())) {
      figure.of(requireNonNullElse(proposal.dryRun(), request), target).ifPresent(rows::add);
    }
    for (JsonNode effect : requireNonNullElse(proposal.dryRun(), request).path("effects")) {
      rows.add(
          new Review.Row(
              effect.path("accountId").isString()
                  ? name(effect.path("accountId").asString(), target)
                  : "It also does",
              effect.path("text").asString(),
              null));
    }
    return rows;
  }

  void describe(Review review, Place place, boolean approving) {
    ApprovalQueries.Approval proposal = approvals.approval(requireNonNull(place.of()));
    Optional<Task> task = catalogue.getObject().forRoute(proposal.route());
    Place target =
        places.of(task.map(known -> known.idsIn(proposal.route())).orElse(Map.of()), place.f());
    review.row("What", task.map(known -> place.text(known.title)).orElse(proposal.route()));
    review.row("Proposed by", proposal.proposedBy() + ", " + place.f().time(proposal.proposedAt()));
    Optional.ofNullable(target.market()).ifPresent(market -> review.row("Market", market.name()));
    Optional.ofNullable(target.member()).ifPresent(member -> review.row("Member", member.name()));
    Optional.ofNullable(target.account())
        .ifPresent(account -> review.row("Account", name(account.accountId(), target)));
    JsonNode request = requireNonNullElse(proposal.request(), Json.API.createObjectNode());
    Set<String> shown = new HashSet<>(Set.of("marketId", "accountId"));
    task.ifPresent(
        known -> {
          known.context.accept(review, target);
          known.fields.forEach(field -> shown.add(show(field, request, review, target)));
          review.figuresOf(known, target);
          if (approving) {
            review.outcome = known;
            review.back = known.backHref(target);
          }
          Optional.ofNullable(known.intro).ifPresent(intro -> review.note(place.text(intro)));
        });
    if (task.stream()
        .flatMap(known -> known.fields.stream())
        .noneMatch(field -> field.kind() == Kind.FILE)) {
      rest("", request, shown, review, target);
    }
  }

  /** Returns the field's name in the request. A null there turns a setting off. */
  private String show(Field field, JsonNode request, Review review, Place target) {
    valueOf(field, request)
        .ifPresent(
            value -> {
              String now = field.showCurrent(target);
              String then = inWords(field, value, target);
              if (!Kind.isNothing(value) || (now != null && !now.equals(then))) {
                review.row(field.label(), then, then.equals(now) ? null : now);
              }
            });
    return innerName(field);
  }

  private static String innerName(Field field) {
    return field.name().substring(field.name().indexOf('.') + 1);
  }

  private static Optional<JsonNode> valueOf(Field field, JsonNode request) {
    return request.findValues(innerName(field)).stream()
        .filter(found -> !found.isObject() && field.kind() != Kind.FILE)
        .findFirst();
  }

  private String inWords(Field field, JsonNode value, Place target) {
    return field.kind() == Kind.ACCOUNT || (field.name().equals("id") && value.isString())
        ? name(value.asString(), target)
        : field.show(value, target);
  }

  /** Whatever else a program has sent. */
  private void rest(String name, JsonNode value, Set<String> shown, Review review, Place target) {
    if (value.isObject()) {
      value.forEachEntry((inner, part) -> rest(inner, part, shown, review, target));
    } else if (shown.contains(name)
        || Kind.isNothing(value)
        || value.equals(Json.API.valueToTree(target.of()))) {
      return;
    } else if (value.isArray()) {
      value
          .valueStream()
          .limit(MAX_ITEMS)
          .forEach(item -> review.row(target.f().words(name), item.toString()));
      if (value.size() > MAX_ITEMS) {
        review.warn("Not shown: " + target.f().count(value.size() - MAX_ITEMS) + " more.");
      }
    } else {
      review.row(
          target.f().words(name),
          name.equals("from") ? name(value.asString(), target) : value.asString());
    }
  }

  /** An account's, and otherwise the id as it is. */
  private String name(String id, Place target) {
    return target.market() == null ? id : places.namesIn(target.theMarket().marketId()).of(id);
  }
}
