package dev.uncross.query.market.member;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.member.MemberQueries.MemberView;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Members")
record MemberRoutes(MemberQueries queries) {

  @Operation(summary = "List the members")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping("/api/members")
  Listing<MemberView> members(Paging paging) {
    return queries.members(paging);
  }

  @Operation(summary = "A member")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER})
  @GetMapping("/api/members/{memberId}")
  MemberView member(@PathVariable String memberId) {
    return queries.member(memberId);
  }
}
