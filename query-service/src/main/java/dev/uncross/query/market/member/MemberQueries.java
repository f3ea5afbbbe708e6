package dev.uncross.query.market.member;

import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** The members. */
@Component
public class MemberQueries {
  private static final String MEMBERS =
      """
      select *, case when terminated_at is not null then 'TERMINATED' when suspended_at is not null then 'SUSPENDED'
                     else 'ACTIVE' end as status,
             (select value from personal.detail where ref = contact_ref) as contact
      from query.member where""";

  private final JdbcOperations jdbc;

  MemberQueries(JdbcOperations jdbc) {
    this.jdbc = jdbc;
  }

  /** The status is {@code ACTIVE}, {@code SUSPENDED} or {@code TERMINATED}. */
  public record MemberView(
      String memberId,
      String name,
      @Nullable String lei,
      String status,
      @Nullable Instant terminatedAt,
      @Nullable Instant suspendedAt,
      @Nullable String email,
      @Nullable Address address,
      @Nullable Language language) {}

  public Listing<MemberView> members(Paging paging) {
    return paging.query(jdbc, MEMBERS + " true", "position", MemberQueries::viewOf);
  }

  public MemberView member(String memberId) {
    return Rows.only(
        jdbc.query(MEMBERS + " member_id = ?", MemberQueries::viewOf, memberId),
        "Member " + memberId);
  }

  public boolean hasLeft(String memberId) {
    return !jdbc.queryForList(
            "select 1 from query.member where member_id = ? and terminated_at is not null",
            memberId)
        .isEmpty();
  }

  private static MemberView viewOf(ResultSet row, int number) throws SQLException {
    Optional<Holder> contact = Optional.ofNullable(row.getString("contact")).map(Holder::parse);
    return new MemberView(
        row.getString("member_id"),
        row.getString("name"),
        row.getString("lei"),
        row.getString("status"),
        Rows.instantOrNull(row, "terminated_at"),
        Rows.instantOrNull(row, "suspended_at"),
        contact.map(Holder::emailAddress).orElse(null),
        contact.map(Holder::address).orElse(null),
        contact.map(Holder::language).orElse(null));
  }
}
