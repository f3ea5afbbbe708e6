package dev.uncross.command.trading.order;

import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.file.Reading;
import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Upload;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Orders")
record BulkOrderRoutes(
    Writes writes,
    OrderRate rate,
    PlacingOrders placingOrders,
    ImportingOrders importingOrders,
    CancellingAllOrders cancellingAllOrders) {

  @Operation(summary = "Place up to 1,000 orders")
  @Allowed({OPERATOR, MEMBER})
  @PostMapping(Routes.MARKET + "/order-batches")
  Answer<PlacingOrders.BatchResults> placeOrders(
      @PathVariable String marketId, @RequestBody PlacingOrders.OrderBatch body) {
    return writes.run(
        placingOrders,
        new PlacingOrders.Request(marketId, body),
        body,
        rate.on(body.orders().size()));
  }

  @Operation(summary = "Place the orders of a CSV file or workbook")
  @Allowed({OPERATOR, MEMBER})
  @PostMapping(Routes.MARKET + "/order-imports")
  Answer<ImportingOrders.OrderImport> importOrders(
      @PathVariable String marketId, Reading reading, HttpServletRequest request)
      throws IOException {
    try (Upload upload = Upload.of(request)) {
      OrderFile.Content file = OrderFile.read(upload.file(), reading);
      return writes.run(
          importingOrders,
          new ImportingOrders.Request(marketId, file),
          reading.choices().reduce(upload.digest(), (all, choice) -> all + " " + choice),
          rate.on(file.rows().size()));
    }
  }

  @Operation(summary = "Cancel the orders of all of a member's participants")
  @Allowed({OPERATOR, MEMBER})
  @PostMapping(Routes.MEMBER + "/order-cancellation")
  Answer<CancellingAllOrders.CancelledOrders> cancelAllOrders(
      @PathVariable String marketId, @PathVariable String memberId) {
    return writes.run(cancellingAllOrders, new CancellingAllOrders.Request(marketId, memberId));
  }
}
