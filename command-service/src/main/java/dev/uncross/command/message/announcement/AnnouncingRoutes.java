package dev.uncross.command.message.announcement;

import static dev.uncross.plumbing.access.Role.ISSUER;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Upload;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Reason;
import dev.uncross.command.message.announcement.Announcements.ChangedAnnouncement;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Messages")
record AnnouncingRoutes(
    Writes writes,
    Announcing announcing,
    Translating translating,
    AttachingDocument attaching,
    RemovingDocument removing,
    WithdrawingAnnouncement withdrawing) {
  private static final String ANNOUNCEMENT = Routes.MARKET + "/announcements/{number}";

  @Operation(summary = "Publish an announcement, and send it to every holder")
  @Allowed({OPERATOR, ISSUER})
  @PostMapping(Routes.MARKET + "/announcements")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<Announcing.PublishedAnnouncement> announce(
      @PathVariable String marketId, @RequestBody Announcing.NewAnnouncement body) {
    return writes.run(announcing, new Announcing.Request(marketId, body), body);
  }

  @Operation(
      summary = "Add or replace a translation on an announcement's page; nothing is sent again")
  @Allowed({OPERATOR, ISSUER})
  @PostMapping(ANNOUNCEMENT + "/translations")
  Answer<ChangedAnnouncement> translate(
      @PathVariable String marketId,
      @PathVariable int number,
      @RequestBody Translating.Translation body) {
    return writes.run(translating, new Translating.Request(marketId, number, body), body);
  }

  @Operation(summary = "Add a PDF to an announcement's page")
  @Allowed({OPERATOR, ISSUER})
  @PostMapping(ANNOUNCEMENT + "/documents")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<ChangedAnnouncement> attachDocument(
      @PathVariable String marketId,
      @PathVariable int number,
      @RequestParam String title,
      HttpServletRequest request)
      throws IOException {
    try (Upload upload = Upload.of(request)) {
      return writes.run(
          attaching,
          new AttachingDocument.Request(
              marketId, number, title, AttachingDocument.read(upload.file()), upload.digest()),
          upload.digest() + title);
    }
  }

  @Operation(summary = "Take a document off its announcement's page")
  @Allowed({OPERATOR, ISSUER})
  @DeleteMapping(Routes.MARKET + "/documents/{documentId}")
  Answer<ChangedAnnouncement> removeDocument(
      @PathVariable String marketId, @PathVariable String documentId) {
    return writes.run(removing, new RemovingDocument.Request(marketId, documentId));
  }

  @Operation(summary = "Withdraw an announcement, and tell every holder why")
  @Allowed({OPERATOR, ISSUER})
  @PostMapping(ANNOUNCEMENT + "/withdrawal")
  Answer<ChangedAnnouncement> withdrawAnnouncement(
      @PathVariable String marketId, @PathVariable int number, @RequestBody Reason body) {
    return writes.run(
        withdrawing, new WithdrawingAnnouncement.Request(marketId, number, body.reason()), body);
  }
}
