package dev.uncross.command.market.member;

import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.market.member.AdmittingMember.NewMember;
import dev.uncross.plumbing.access.Allowed;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Members")
record AdmissionRoutes(
    Writes writes, AdmittingMember admittingMember, SettingContact settingContact) {

  @Operation(summary = "Admit a member")
  @Allowed(OPERATOR)
  @PostMapping("/api/members")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<AdmittingMember.AdmittedMember> admitMember(@RequestBody NewMember body) {
    return writes.run(admittingMember, body, body);
  }

  @Operation(summary = "Say where a member's messages go, in place of what was said before")
  @Allowed({OPERATOR, MEMBER})
  @PutMapping("/api/members/{memberId}/contact")
  Answer<SettingContact.ContactSet> setContact(
      @PathVariable String memberId, @RequestBody SettingContact.Contact body) {
    return writes.run(settingContact, new SettingContact.Request(memberId, body), body);
  }
}
