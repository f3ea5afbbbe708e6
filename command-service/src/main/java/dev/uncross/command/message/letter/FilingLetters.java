package dev.uncross.command.message.letter;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.Markets;
import dev.uncross.command.message.telling.Messenger;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.message.MessageEvent.LetterFileCreated;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** Puts a market's waiting letters into a file, each into one only. */
@Component
public record FilingLetters(Markets markets, Messenger messenger, JdbcOperations jdbc)
    implements UseCase<FilingLetters.Request, FilingLetters.FiledLetters> {
  /** Some boxes of paper, and what a node can set in memory. */
  private static final int MAX_LETTERS = 2_000;

  /** With a number, it asks for an earlier file once more. */
  public record Request(String marketId, @Nullable Integer number) {}

  /** {@code leftWaiting} is how many more there are, for the next file. */
  public record FiledLetters(int number, int letters, int leftWaiting) {}

  @Override
  public void prepare(Request request) {
    messenger.catchUp();
  }

  @Override
  public FiledLetters decide(Transaction transaction, Caller caller, Request request) {
    String marketId = markets.atOnce(transaction, request.marketId()).marketId();
    // Read before the letters, so that of two files at once the second is decided again.
    List<LetterFileCreated> files =
        transaction.events(Streams.messages(marketId)).stream()
            .filter(LetterFileCreated.class::isInstance)
            .map(LetterFileCreated.class::cast)
            .toList();
    List<Long> waiting =
        jdbc.queryForList(
            "select id from personal.message where delivery = 'LETTER_WAITING' and market_id = ? order by owner, id",
            Long.class,
            marketId);
    if (request.number() != null) {
      LetterFileCreated file =
          files.stream()
              .filter(each -> each.file() == request.number())
              .findAny()
              .orElseThrow(() -> Refusal.notFound("File of letters " + request.number()));
      return new FiledLetters(file.file(), file.letters(), waiting.size());
    } else if (waiting.isEmpty()) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "No letter waits."
              + (files.isEmpty()
                  ? ""
                  : " If file " + files.size() + " is lost, you can get a copy of it."));
    }
    Long[] filed = waiting.stream().limit(MAX_LETTERS).toArray(Long[]::new);
    var file = new LetterFileCreated(marketId, files.size() + 1, filed.length, transaction.now());
    transaction.record(file);
    // An append waits for nothing, so a letter that is just being readdressed is left for the next
    // file.
    transaction.alsoWrite(
        commit ->
            commit.update(
                """
        update personal.message set delivery = 'LETTER_FILED', letter_file = ?, delivered_at = ? where id in
          (select id from personal.message where id = any(?) and delivery = 'LETTER_WAITING' for update skip locked)""",
                file.file(),
                file.at().atOffset(ZoneOffset.UTC),
                filed));
    return new FiledLetters(file.file(), file.letters(), waiting.size() - filed.length);
  }
}
