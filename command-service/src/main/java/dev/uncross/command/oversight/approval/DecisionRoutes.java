package dev.uncross.command.oversight.approval;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Reason;
import dev.uncross.plumbing.access.Allowed;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Approvals")
record DecisionRoutes(Writes writes, Approving approving, Rejecting rejecting) {

  @Operation(summary = "Approve another operator's proposal; answers as the write would")
  @Allowed(OPERATOR)
  @PostMapping("/api/approvals/{approvalId}/approval")
  Answer<Object> approve(@PathVariable String approvalId) {
    var request = new Approving.Request(approvalId);
    return writes.run(approving, request).withStatus(approving.proposal(request).status());
  }

  @Operation(summary = "Reject a proposal")
  @Allowed(OPERATOR)
  @PostMapping("/api/approvals/{approvalId}/rejection")
  Answer<Rejecting.RejectedProposal> reject(
      @PathVariable String approvalId, @RequestBody Reason body) {
    return writes.run(rejecting, new Rejecting.Request(approvalId, body.reason()), body);
  }
}
