package dev.uncross.query.market.member;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Members")
public class MemberQueries {
  private final JdbcOperations jdbc;

  MemberQueries(JdbcOperations jdbc) {
    this.jdbc = jdbc;
  }

  /** The status is {@code ACTIVE} or {@code TERMINATED}. */
  public record MemberView(
      String memberId,
      String name,
      @Nullable String lei,
      String status,
      @Nullable Instant terminatedAt) {}

  @Operation(summary = "List the members")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping("/api/members")
  public Listing<MemberView> members(Paging paging) {
    return paging.query(
        jdbc, "select * from query.member where true", "position", MemberQueries::view);
  }

  @Operation(summary = "A member")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER})
  @GetMapping("/api/members/{memberId}")
  public MemberView member(@PathVariable String memberId) {
    return Rows.only(
        jdbc.query("select * from query.member where member_id = ?", MemberQueries::view, memberId),
        "Member " + memberId);
  }

  private static MemberView view(ResultSet row, int number) throws SQLException {
    Instant terminatedAt = Rows.instantOrNull(row, "terminated_at");
    return new MemberView(
        row.getString("member_id"),
        row.getString("name"),
        row.getString("lei"),
        terminatedAt == null ? "ACTIVE" : "TERMINATED",
        terminatedAt);
  }
}
