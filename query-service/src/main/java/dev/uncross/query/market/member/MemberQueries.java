package dev.uncross.query.market.member;

import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** The members. */
@Component
public class MemberQueries {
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
      @Nullable Instant suspendedAt) {}

  public Listing<MemberView> members(Paging paging) {
    return paging.query(
        jdbc, "select * from query.member where true", "position", MemberQueries::view);
  }

  public MemberView member(String memberId) {
    return Rows.only(
        jdbc.query("select * from query.member where member_id = ?", MemberQueries::view, memberId),
        "Member " + memberId);
  }

  private static MemberView view(ResultSet row, int number) throws SQLException {
    Instant terminatedAt = Rows.instantOrNull(row, "terminated_at");
    Instant suspendedAt = Rows.instantOrNull(row, "suspended_at");
    String unlessTerminated = suspendedAt == null ? "ACTIVE" : "SUSPENDED";
    return new MemberView(
        row.getString("member_id"),
        row.getString("name"),
        row.getString("lei"),
        terminatedAt == null ? unlessTerminated : "TERMINATED",
        terminatedAt,
        suspendedAt);
  }
}
