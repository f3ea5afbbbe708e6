package dev.uncross.command.custody.bank;

import static dev.uncross.plumbing.access.Role.OPERATOR;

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
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Files")
record BankFileRoutes(Writes writes, ImportingStatements importingStatements) {

  @Operation(summary = "Import camt.053 statements of the custodian's account, or a zip of them")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/bank-statements")
  Answer<ImportingStatements.ImportResult> importStatements(
      @PathVariable String marketId, HttpServletRequest request) throws IOException {
    try (Upload upload = Upload.of(request)) {
      return writes.run(
          importingStatements, importingStatements.read(marketId, upload.file()), upload.digest());
    }
  }
}
