package dev.uncross.query.venue.pages;

import static java.util.Comparator.comparing;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.account.balance.AccountPast;
import dev.uncross.query.account.balance.AccountQueries;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.state.InterruptionQueries;
import dev.uncross.query.oversight.trail.RefusedOrders;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.OrderRefused;
import dev.uncross.shared.event.Streams;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** When, by whom and why things happened to an account, in the reader's words. */
@Component
public record Stories(
    JournalReader journal,
    AccountPast past,
    AccountQueries accounts,
    InterruptionQueries interruptions,
    RefusedOrders refusals,
    PersonalData personalData) {
  /** One step of a story. */
  public record Entry(Instant at, String text) {}

  /** An order that was placed, and has a page, or one that was refused. */
  public record Sent(Instant at, String terms, String outcome, @Nullable String orderId) {}

  /** Its placing, the rounds that it missed and its end, oldest first. */
  List<Entry> ofOrder(String marketId, String accountId, String orderId, Formats f) {
    List<AccountPast.Step> steps = past.ofOrder(marketId, accountId, orderId);
    if (steps.isEmpty()) {
      return List.of();
    }
    AccountPast.Step last = steps.get(steps.size() - 1);
    Instant placed = steps.get(0).event().at();
    Instant end = last.after().order() == null ? last.event().at() : Instant.MAX;
    Stream<Entry> missed =
        Paging.all(paging -> interruptions.interruptions(marketId, paging))
            .filter(
                each ->
                    each.kind() == InterruptionQueries.InterruptionKind.SKIPPED_ROUND
                        && each.at().isAfter(placed)
                        && !each.at().isAfter(end))
            .map(
                each ->
                    new Entry(
                        each.at(), f.say("story.skipped") + " " + f.say("skip." + each.reason())));
    return Stream.concat(
            steps.stream()
                .flatMap(
                    step ->
                        wordsFor(step, f).map(text -> new Entry(step.event().at(), text)).stream()),
            missed)
        .sorted(comparing(Entry::at))
        .toList();
  }

  /** The last so many, the latest first. */
  List<Sent> ordersOf(String marketId, String accountId, int count, Formats f) {
    return Stream.concat(
            accounts.lastOrders(marketId, accountId, count).stream()
                .map(
                    order ->
                        new Sent(
                            order.placedAt(),
                            f.terms(order),
                            f.say("status." + order.status()),
                            order.orderId())),
            refusals.last(marketId, accountId, count).stream()
                .map(
                    stored -> {
                      var refused = (OrderRefused) stored.decode();
                      return new Sent(
                          refused.at(),
                          f.terms(refused.side(), refused.quantity(), refused.limitPrice()),
                          f.say("story.refused", by(stored, f))
                              + " "
                              + f.say("refusal." + refused.code()),
                          null);
                    }))
        .sorted(comparing(Sent::at).reversed())
        .limit(count)
        .toList();
  }

  /** Empty for those who may not know why an account was frozen. */
  Optional<Entry> ofFreeze(String marketId, String accountId, Formats f) {
    return journal
        .lastBefore(
            Streams.account(marketId, accountId),
            Long.MAX_VALUE,
            Selection.of(AccountEvent.AccountFrozen.class))
        .filter(stored -> isOversight())
        .map(
            stored -> {
              var frozen = (AccountEvent.AccountFrozen) stored.decode();
              return new Entry(
                  frozen.at(), "By " + by(stored, f) + "." + note(frozen.reasonRef(), f));
            });
  }

  private Optional<String> wordsFor(AccountPast.Step step, Formats f) {
    if (step.event() instanceof AccountEvent.OrderPlaced placed) {
      return Optional.of(
          f.say("story.placed", by(journal.at(step.position()), f), f.day(placed.validUntil())));
    } else if (step.event() instanceof AccountEvent.OrderExecuted executed) {
      return Optional.of(
          f.say("story.traded", f.count(executed.quantity()), f.euros(executed.price())));
    } else if (step.event() instanceof AccountEvent.OrderExpired) {
      return Optional.of(f.say("ended.EXPIRED"));
    } else if (step.event() instanceof AccountEvent.OrderCancelled cancelled) {
      return Optional.of(
          f.say("ended." + cancelled.ground(), by(journal.at(step.position()), f))
              + note(cancelled.noteRef(), f));
    }
    return Optional.empty();
  }

  /** The venue's own staff also read which person or program it was. */
  private static String by(StoredEvent event, Formats f) {
    String role = event.actor().split(":", 2)[0];
    return f.say("by." + role)
        + (isOversight() && event.actor().contains(":") ? " (" + event.actor() + ")" : "");
  }

  private String note(@Nullable String ref, Formats f) {
    return personalData
        .find(ref)
        .filter(text -> isOversight())
        .map(text -> " " + f.say("format.fact", f.say("fact.reason"), text))
        .orElse("");
  }

  private static boolean isOversight() {
    return EnumSet.of(Role.OPERATOR, Role.COMPLIANCE).contains(Caller.current().role());
  }
}
