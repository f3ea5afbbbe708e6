package dev.uncross.query.message.announcement;

import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.http.Downloads;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.state.InterruptionQueries;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Messages")
record AnnouncementRoutes(AnnouncementQueries queries, InterruptionQueries interruptions) {

  @Operation(summary = "List a market's announcements")
  @Public
  @GetMapping(Routes.MARKET + "/announcements")
  Listing<AnnouncementQueries.AnnouncementView> announcements(
      @PathVariable String marketId, Paging paging) {
    return queries.announcements(marketId, paging);
  }

  @Operation(summary = "An announcement, with its translations and documents")
  @Public
  @GetMapping(Routes.MARKET + "/announcements/{number}")
  AnnouncementQueries.AnnouncementView announcement(
      @PathVariable String marketId, @PathVariable int number) {
    return queries.announcement(marketId, number);
  }

  @Operation(summary = "A document of an announcement")
  @Public
  @GetMapping(Routes.MARKET + "/documents/{documentId}")
  ResponseEntity<byte[]> document(@PathVariable String marketId, @PathVariable String documentId) {
    return Downloads.of(
        marketId + "-" + documentId + ".pdf",
        MediaType.APPLICATION_PDF,
        queries.document(marketId, documentId));
  }

  @Operation(summary = "List a market's suspensions and skipped rounds")
  @Public
  @GetMapping(Routes.MARKET + "/interruptions")
  Listing<InterruptionQueries.Interruption> interruptions(
      @PathVariable String marketId, Paging paging) {
    return interruptions.interruptions(marketId, paging);
  }
}
