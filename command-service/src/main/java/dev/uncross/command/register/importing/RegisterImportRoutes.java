package dev.uncross.command.register.importing;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Upload;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.register.importing.ImportingRegister.RegisterImport;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.problem.Refusal;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Files")
record RegisterImportRoutes(Writes writes, ImportingRegister importingRegister) {

  @Operation(summary = "Open an account for every row of a CSV file or workbook, or for none")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/register-imports")
  Answer<RegisterImport> importRegister(
      @PathVariable String marketId,
      @RequestParam String memberId,
      @RequestParam(required = false) @Nullable String encoding,
      HttpServletRequest request)
      throws IOException {
    Ids.check("memberId", memberId);
    try (Upload upload = Upload.of(request)) {
      var wanted =
          new ImportingRegister.Request(
              marketId, memberId, RegisterFile.read(upload.file(), charset(encoding)));
      return writes.run(importingRegister, wanted, List.of(upload.digest(), memberId));
    }
  }

  private static @Nullable Charset charset(@Nullable String name) {
    try {
      return name == null ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid("encoding must name one such as UTF-8, windows-1250 or x-MacRoman.");
    }
  }
}
