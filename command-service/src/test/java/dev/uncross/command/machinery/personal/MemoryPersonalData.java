package dev.uncross.command.machinery.personal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.personal.PersonalData.KeptIban;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Personal data in a map. */
public final class MemoryPersonalData extends PersonalData implements Vault.Shelf {
  private final Map<String, Vault.Detail> details = new LinkedHashMap<>();

  public MemoryPersonalData() {
    super(null);
  }

  public void commit(Transaction transaction) {
    Vault.of(transaction).commitTo(this);
  }

  @Override
  public void keep(List<Vault.Detail> added) {
    added.forEach(detail -> details.put(detail.ref(), detail));
  }

  @Override
  public void keepFile(String ref, String owner, byte[] content) {
    details.put(
        ref, new Vault.Detail(ref, owner, Vault.Kind.NOTE, new String(content, ISO_8859_1)));
  }

  @Override
  public void handOver(List<String> refs, String to) {
    refs.forEach(
        ref ->
            details.computeIfPresent(
                ref, (key, old) -> new Vault.Detail(ref, to, old.kind(), old.value())));
  }

  @Override
  public void erase(String firstOwner, String lastOwner) {
    details
        .values()
        .removeIf(
            detail ->
                detail.owner().compareTo(firstOwner) >= 0
                    && detail.owner().compareTo(lastOwner) <= 0);
  }

  public List<String> values() {
    return details.values().stream().map(Vault.Detail::value).toList();
  }

  @Override
  public Map<String, String> findAll(Collection<String> refs) {
    Map<String, String> values = new HashMap<>();
    refs.stream()
        .filter(details::containsKey)
        .forEach(ref -> values.put(ref, details.get(ref).value()));
    return values;
  }

  @Override
  public List<KeptIban> keptIbans(Collection<String> ibans) {
    return details.values().stream()
        .filter(detail -> detail.kind() == Vault.Kind.IBAN && ibans.contains(detail.value()))
        .map(detail -> new KeptIban(detail.value(), detail.ref(), detail.owner()))
        .toList();
  }

  @Override
  public List<Mark> marksOf(Collection<String> owners) {
    return details.values().stream()
        .filter(
            detail ->
                owners.contains(detail.owner())
                    && (detail.kind() == Vault.Kind.IBAN || detail.kind() == Vault.Kind.HOLDER))
        .map(detail -> new Mark(detail.owner(), detail.kind() == Vault.Kind.IBAN, detail.value()))
        .toList();
  }

  @Override
  public List<String> valuesOf(String owner) {
    return details.values().stream()
        .filter(detail -> detail.owner().equals(owner))
        .map(Vault.Detail::value)
        .toList();
  }

  @Override
  public Optional<String> ownerOf(String ref) {
    return Optional.ofNullable(details.get(ref)).map(Vault.Detail::owner);
  }

  @Override
  public void eraseAliases(Set<String> aliases) {
    // No token reaches a venue in memory, so it has none.
  }

  @Override
  public void eraseFiles(String prefix) {
    details.keySet().removeIf(ref -> ref.startsWith(prefix));
  }
}
