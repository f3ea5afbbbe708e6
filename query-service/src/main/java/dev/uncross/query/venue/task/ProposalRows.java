package dev.uncross.query.venue.task;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.format.Json;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.oversight.approval.ApprovalQueries;
import java.util.HashSet;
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
class ProposalRows {
  private static final int MAX_ITEMS = 100;

  private final ApprovalQueries approvals;
  private final Places places;
  private final ObjectProvider<Tasks> catalogue;

  ProposalRows(ApprovalQueries approvals, Places places, ObjectProvider<Tasks> catalogue) {
    this.approvals = approvals;
    this.places = places;
    this.catalogue = catalogue;
  }

  void describe(Review review, Place place) {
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
          Optional.ofNullable(known.intro)
              .ifPresent(intro -> review.notes.add(new Review.Note(place.text(intro), false)));
        });
    if (task.stream()
        .flatMap(known -> known.fields.stream())
        .noneMatch(field -> field.kind() == Kind.FILE)) {
      rest("", request, shown, review, target);
    }
  }

  /** Returns the field's name in the request. A null there turns a setting off. */
  private String show(Field field, JsonNode request, Review review, Place target) {
    String name = field.name().substring(field.name().indexOf('.') + 1);
    JsonNode value =
        request.findValues(name).stream()
            .filter(found -> !found.isObject())
            .findFirst()
            .orElse(null);
    if (value != null && field.kind() != Kind.FILE) {
      String now = field.showCurrent(target);
      String then =
          field.kind() == Kind.ACCOUNT || (name.equals("id") && value.isString())
              ? name(value.asString(), target)
              : field.show(value, target);
      if (!Kind.isNothing(value) || (now != null && !now.equals(then))) {
        review.row(field.label(), then, then.equals(now) ? null : now);
      }
    }
    return name;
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
        review.notes.add(
            new Review.Note(
                "Not shown: " + target.f().count(value.size() - MAX_ITEMS) + " more.", true));
      }
    } else {
      review.row(
          target.f().words(name),
          name.equals("from") ? name(value.asString(), target) : value.asString());
    }
  }

  /** An account's, and otherwise the id as it is. */
  private String name(String id, Place target) {
    try {
      return target.market() == null ? id : places.nameOf(target.theMarket().marketId(), id);
    } catch (Refusal noAccount) {
      return id;
    }
  }
}
