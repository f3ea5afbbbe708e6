package dev.uncross.standalone.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.util.HtmlUtils;

/** No page has a link to a task that the state of things refuses, whatever is typed into it. */
class OffersTest {
  private static final Set<String> BARS =
      Set.of(
          "ACCOUNT_FROZEN",
          "ACCOUNT_CLOSED",
          "MARKET_SUSPENDED",
          "MEMBER_SUSPENDED",
          "MEMBER_TERMINATED",
          "BOOK_CLOSED",
          "ORDER_ALREADY_OPEN",
          "NO_IBAN");
  private static final String TYPED =
      "reason=Why&amount=1&side=SELL&quantity=1&limitPrice=62&certificates=1&ground=OTHER&to=other&email=a%40example.org&language=nl&name=New&price=62&accountId=new&iban="
          + TestMarket.ibanOf("me");
  private static final Pattern TASK = Pattern.compile("href=\"(/[^\"]*/tasks/[^\"]*)\"");
  private static final Pattern WRITE =
      Pattern.compile("(?s)data-method=\"(\\w+)\" data-url=\"([^\"]*)\" data-body=\"([^\"]*)\"");

  @AutoClose private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ordinary",
        "frozen",
        "closed",
        "marketSuspended",
        "bookClosed",
        "memberSuspended",
        "memberTerminated"
      })
  void whatIsOfferedIsNotBarred(String state) {
    TestMarket market = venue.market().open("other", 0, "0");
    venue.operator.post("/api/members", "memberId", state, "name", state).ok();
    boolean closed = state.equals("closed");
    market
        .post(
            "/accounts",
            "accountId",
            "me",
            "memberId",
            state,
            "name",
            "Me",
            "iban",
            TestMarket.ibanOf("me"),
            "certificates",
            closed ? 0 : 10)
        .ok();
    if (!closed) {
      market.deposit("me", "100.00").ok();
      market.sell("me", 1, "62.00");
    }
    Reply changed =
        switch (state) {
          case "frozen" -> market.post("/accounts/me/freeze", "reason", "Why");
          case "closed" -> market.post("/accounts/me/closure");
          case "marketSuspended" -> market.post("/suspension", "reason", "Why");
          case "bookClosed" -> market.post("/book/close", "reason", "Why");
          case "memberSuspended" ->
              venue.operator.post("/api/members/" + state + "/suspension", "reason", "Why");
          case "memberTerminated" ->
              venue.operator.post("/api/members/" + state + "/termination", "reason", "Why");
          default -> market.operator().get(market.path());
        };
    changed.ok();
    venue.settle();
    String home = "/markets/" + market.id();
    Client member =
        venue.operator.as(
            TestVenue.KEY.token(
                new Caller(Role.MEMBER, "test", state, null, null), Duration.ofHours(1)));

    List<String> outcomes =
        Stream.of(
                tryAll(market.participant("me"), home + "/accounts/me"),
                tryAll(member, home + "/accounts/me"),
                tryAll(member, home + "/members/" + state),
                tryAll(venue.operator, home + "/accounts/me"),
                tryAll(venue.operator, home + "/members/" + state),
                tryAll(venue.operator, home + "/operator"))
            .flatMap(tried -> tried)
            .toList();

    assertThat(outcomes)
        .hasSizeGreaterThan(10)
        .noneMatch(outcome -> BARS.contains(outcome.substring(outcome.lastIndexOf(' ') + 1)));
  }

  /** Each link whose form takes what is typed, and the code of its dry run. */
  private static Stream<String> tryAll(Client client, String page) {
    return TASK.matcher(client.get(page).text())
        .results()
        .map(link -> HtmlUtils.htmlUnescape(link.group(1)))
        .distinct()
        .flatMap(
            task ->
                WRITE
                    .matcher(client.with("Uncross-Typed", TYPED).get(task).text())
                    .results()
                    .map(
                        write -> {
                          String url =
                              HtmlUtils.htmlUnescape(write.group(2)).replace("?receipt=true", "");
                          return task
                              + " "
                              + client
                                  .send(
                                      write.group(1),
                                      url + (url.contains("?") ? "&" : "?") + "dryRun=true",
                                      HtmlUtils.htmlUnescape(write.group(3)).getBytes(UTF_8))
                                  .json()
                                  .path("code")
                                  .asString("ok");
                        }));
  }
}
