package dev.uncross.command.message.letter;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Downloads;
import dev.uncross.plumbing.http.Routes;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Messages")
record LetterRoutes(Writes writes, FilingLetters filing, LetterFiles files) {

  @Operation(
      summary =
          "Get the letters that wait as one PDF, each in one file only; a dry run counts them")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/letter-files")
  @Nullable Answer<FilingLetters.FiledLetters> fileLetters(
      @PathVariable String marketId, HttpServletResponse response) throws IOException {
    return answer(new FilingLetters.Request(marketId, null), response);
  }

  @Operation(summary = "Get an earlier file of letters once more")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/letter-files/{number}/copy")
  @Nullable Answer<FilingLetters.FiledLetters> copyLetters(
      @PathVariable String marketId, @PathVariable int number, HttpServletResponse response)
      throws IOException {
    return answer(new FilingLetters.Request(marketId, number), response);
  }

  private @Nullable Answer<FilingLetters.FiledLetters> answer(
      FilingLetters.Request request, HttpServletResponse response) throws IOException {
    Answer<FilingLetters.FiledLetters> answer = writes.run(filing, request);
    if (writes.isDryRun()) {
      return answer;
    }
    int number = answer.read(FilingLetters.FiledLetters.class).number();
    Downloads.send(
        response,
        request.marketId() + "-letters-" + number + ".pdf",
        MediaType.APPLICATION_PDF,
        files.pdf(request.marketId(), number));
    return null;
  }
}
