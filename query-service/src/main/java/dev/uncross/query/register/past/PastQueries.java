package dev.uncross.query.register.past;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.query.machinery.file.Csv;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.OrderStatus;
import dev.uncross.shared.auction.Ladder;
import dev.uncross.shared.auction.Level;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Audit")
public class PastQueries {
  private static final String REGISTER = Routes.MARKET + "/register";

  private final MarketPast past;
  private final PersonalData personalData;

  PastQueries(MarketPast past, PersonalData personalData) {
    this.past = past;
    this.personalData = personalData;
  }

  public record BookEntry(String accountId, String memberId, @JsonUnwrapped OrderView order) {}

  /** A page of the book's orders, with all of its levels. */
  public record WholeBook(
      List<BookEntry> items, @Nullable String next, List<Level> bids, List<Level> offers) {}

  /** The name and IBAN are null once they have been erased. */
  public record Holding(
      String accountId,
      String memberId,
      @Nullable String name,
      @Nullable String iban,
      long certificates) {}

  @Operation(summary = "Every order in the book, earliest first, now or at a past moment")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/book")
  public WholeBook book(@PathVariable String marketId, Moment moment, Paging paging) {
    List<MarketPast.PastAccount> ordering =
        past.accounts(marketId, moment).stream()
            .filter(account -> account.state().order() != null)
            .sorted(comparingLong(MarketPast.PastAccount::orderPlacedAt))
            .toList();
    Listing<BookEntry> page =
        paging.of(
            ordering.stream()
                .map(
                    account ->
                        new Paging.Keyed<>(account.orderPlacedAt(), entryOf(account.state()))));
    Ladder ladder =
        Ladder.of(
            ordering.stream()
                .map(account -> requireNonNull(account.state().order()).inBook())
                .toList());
    return new WholeBook(page.items(), page.next(), ladder.bids(), ladder.offers());
  }

  @Operation(
      summary = "The register of holders, now or at a past moment; also as text/csv",
      tags = "Accounts")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(REGISTER)
  public Listing<Holding> register(@PathVariable String marketId, Moment moment, Paging paging) {
    return holdings(past.accounts(marketId, moment), paging);
  }

  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(path = REGISTER, produces = Csv.MEDIA_TYPE)
  void registerCsv(@PathVariable String marketId, Moment moment, HttpServletResponse response)
      throws IOException {
    List<MarketPast.PastAccount> accounts = past.accounts(marketId, moment);
    Csv csv =
        Csv.download(
            response,
            marketId + "-register.csv",
            "account",
            "name",
            "iban",
            "certificates",
            "member");
    Paging.all(paging -> holdings(accounts, paging))
        .forEach(
            holding ->
                csv.row(
                    holding.accountId(),
                    holding.name(),
                    holding.iban(),
                    holding.certificates(),
                    holding.memberId()));
    csv.finish();
  }

  private Listing<Holding> holdings(List<MarketPast.PastAccount> accounts, Paging paging) {
    Listing<AccountState> page =
        paging.of(
            accounts.stream()
                .filter(account -> account.state().closedAt() == null)
                .map(account -> new Paging.Keyed<>(account.openedAt(), account.state())));
    Map<String, String> details =
        personalData.findAll(
            page.items().stream()
                .flatMap(account -> Stream.of(account.holderRef(), account.ibanRef()))
                .filter(Objects::nonNull)
                .toList());
    return new Listing<>(
        page.items().stream()
            .map(
                account ->
                    new Holding(
                        account.accountId(),
                        account.memberId(),
                        Optional.ofNullable(details.get(account.holderRef()))
                            .map(json -> Holder.parse(json).name())
                            .orElse(null),
                        details.get(account.ibanRef()),
                        account.certificates()))
            .toList(),
        page.next());
  }

  private static BookEntry entryOf(AccountState account) {
    return new BookEntry(
        account.accountId(),
        account.memberId(),
        OrderView.of(requireNonNull(account.order()), OrderStatus.OPEN));
  }
}
