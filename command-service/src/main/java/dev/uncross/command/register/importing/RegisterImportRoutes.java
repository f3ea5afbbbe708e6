package dev.uncross.command.register.importing;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.file.Reading;
import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Upload;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.register.importing.ImportingRegister.RegisterImport;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.id.Ids;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Files")
record RegisterImportRoutes(Writes writes, ImportingRegister importingRegister) {

  @Operation(summary = "Open an account for every row of a CSV file or workbook, or for none")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/register-imports")
  Answer<RegisterImport> importRegister(
      @PathVariable String marketId,
      RegisterFile.Defaults defaults,
      Reading reading,
      HttpServletRequest request)
      throws IOException {
    String memberId =
        defaults.memberId() == null ? null : Ids.check("memberId", defaults.memberId());
    try (Upload upload = Upload.of(request)) {
      var wanted =
          new ImportingRegister.Request(
              marketId, memberId, RegisterFile.read(upload.file(), reading, defaults));
      Stream<Object> said =
          Stream.<Object>of(upload.digest(), memberId, defaults.country(), defaults.openingCash())
              .filter(Objects::nonNull);
      return writes.run(importingRegister, wanted, Stream.concat(said, reading.choices()).toList());
    }
  }
}
