package dev.uncross.command.oversight.surveillance;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import dev.uncross.command.machinery.journal.Chunks;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.text.PlainName;
import dev.uncross.plumbing.view.Alert;
import dev.uncross.plumbing.view.Alert.AlertKind;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.market.Indicative;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Buyers and sellers in one round who have had the same IBAN, or the same name at the same address,
 * or are linked to the same person.
 */
final class BothSides implements Detector {
  private final PersonalData personalData;
  private final int round;
  private final Map<String, Alert.Evidence> executions = new LinkedHashMap<>();

  private final Map<String, String> links;

  BothSides(PersonalData personalData, Map<String, String> links, int round) {
    this.links = links;
    this.personalData = personalData;
    this.round = round;
  }

  /** What some accounts have in common, in words, and its value. */
  private record Bond(String words, String value) {}

  @Override
  public void see(Act act, Indicative before) {
    if (act.event() instanceof OrderExecuted executed) {
      executions.put(executed.stream(), act.evidence());
    }
  }

  @Override
  public List<Alert> alerts() {
    Map<Bond, Set<Alert.Evidence>> bound = new HashMap<>();
    for (List<String> streams : Chunks.of(List.copyOf(executions.keySet()), 10_000)) {
      for (PersonalData.Mark mark : personalData.marksOf(streams)) {
        bondOf(mark)
            .ifPresent(
                bond ->
                    bound
                        .computeIfAbsent(bond, key -> new HashSet<>())
                        .add(requireNonNull(executions.get(mark.owner()))));
      }
    }
    executions.forEach(
        (stream, execution) ->
            Optional.ofNullable(links.get(stream))
                .ifPresent(
                    subject ->
                        bound
                            .computeIfAbsent(new Bond("a sign-in", subject), key -> new HashSet<>())
                            .add(execution)));
    Map<List<Alert.Evidence>, Set<String>> groups = new HashMap<>();
    bound.forEach(
        (bond, group) -> {
          if (group.size() > 1 && group.stream().map(Alert.Evidence::side).distinct().count() > 1) {
            groups
                .computeIfAbsent(
                    group.stream().sorted(comparingLong(Alert.Evidence::position)).toList(),
                    key -> new TreeSet<>())
                .add(bond.words());
          }
        });
    return groups.entrySet().stream()
        .sorted(comparingLong(group -> group.getKey().get(0).position()))
        .map(
            group ->
                new Alert(
                    AlertKind.BOTH_SIDES,
                    round,
                    group.getKey().stream().map(each -> requireNonNull(each.accountId())).toList(),
                    "Accounts that share "
                        + String.join(", and ", group.getValue())
                        + " bought and sold in the same round.",
                    group.getKey()))
        .toList();
  }

  /** A name alone is no bond: a large register has many namesakes. */
  private static Optional<Bond> bondOf(PersonalData.Mark mark) {
    if (mark.isIban()) {
      return Optional.of(new Bond("an IBAN", mark.value()));
    }
    Holder holder = Holder.parse(mark.value());
    return Optional.ofNullable(holder.address())
        .map(
            address ->
                new Bond(
                    "a name and address",
                    PlainName.of(holder.name() + address.street() + address.postalCode())
                        .replace(" ", "")));
  }
}
