package dev.uncross.plumbing.personal;

import dev.uncross.plumbing.database.Columns;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.stereotype.Component;

/** Looks up the values to which events refer. A value never changes; it can only be erased. */
@Component
public class PersonalData {
  private final JdbcOperations jdbc;

  public PersonalData(JdbcOperations jdbc) {
    this.jdbc = jdbc;
  }

  /** Empty if there is no reference, or its value has been erased. */
  public Optional<String> find(@Nullable String ref) {
    return ref == null ? Optional.empty() : Optional.ofNullable(findAll(List.of(ref)).get(ref));
  }

  /** Empty if it has been erased. */
  public Optional<byte[]> file(String ref) {
    return jdbc
        .queryForList("select content from personal.file where ref = ?", byte[].class, ref)
        .stream()
        .findAny();
  }

  /** The references that begin with a prefix, in order. */
  public List<String> filesUnder(String prefix) {
    return jdbc.queryForList(
        "select ref from personal.file where ref >= ? and ref < ? order by ref",
        String.class,
        prefix,
        prefix + "~");
  }

  /** The stream for which a value is kept. */
  public Optional<String> ownerOf(String ref) {
    return jdbc
        .queryForList("select owner from personal.detail where ref = ?", String.class, ref)
        .stream()
        .findAny();
  }

  /** All that is kept for one owner, in no order. */
  public List<String> valuesOf(String owner) {
    return jdbc.queryForList(
        "select value from personal.detail where owner = ?", String.class, owner);
  }

  public Optional<Holder> holder(String ref) {
    return find(ref).map(Holder::parse);
  }

  /** The values by reference, without those that have been erased. */
  public Map<String, String> findAll(Collection<String> refs) {
    Map<String, String> values = new HashMap<>();
    jdbc.query(
        "select ref, value from personal.detail where ref = any(?)",
        (RowCallbackHandler) row -> values.put(row.getString("ref"), row.getString("value")),
        array(refs));
    return values;
  }

  /** A name with its address, or an IBAN, as it is kept for one owner. */
  public record Mark(String owner, boolean isIban, String value) {}

  /** All the names and IBANs that these owners have had. */
  public List<Mark> marksOf(Collection<String> owners) {
    return jdbc.query(
        "select owner, kind = 'IBAN' as is_iban, value from personal.detail where owner = any(?) and kind in ('IBAN', 'HOLDER')",
        Columns.of(Mark.class),
        array(owners));
  }

  /** An IBAN as it is kept for one owner. */
  public record KeptIban(String iban, String ref, String owner) {}

  /** Wherever any of these IBANs is kept. */
  public List<KeptIban> keptIbans(Collection<String> ibans) {
    return jdbc.query(
        "select value as iban, ref, owner from personal.detail where kind = 'IBAN' and value = any(?)",
        Columns.of(KeptIban.class),
        array(ibans));
  }

  private static Object array(Collection<String> values) {
    return values.toArray(String[]::new);
  }
}
