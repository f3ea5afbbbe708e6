package dev.uncross.query.oversight.approval;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.oversight.approval.ApprovalQueries.ApprovalStatus;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Approvals")
record ApprovalRoutes(ApprovalQueries queries) {

  @Operation(summary = "List the proposals, each with its dry run")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping("/api/approvals")
  Listing<ApprovalQueries.Approval> approvals(
      @RequestParam(required = false) @Nullable ApprovalStatus status, Paging paging) {
    return queries.approvals(status, paging);
  }

  @Operation(summary = "A proposal")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping("/api/approvals/{approvalId}")
  ApprovalQueries.Approval approval(@PathVariable String approvalId) {
    return queries.approval(approvalId);
  }
}
