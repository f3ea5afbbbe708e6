// A broker's week through a client that is generated from the OpenAPI document.
// It keeps its books from the feed alone, and prints them at the end.
import { createInterface } from "node:readline/promises";
import { setTimeout as sleep } from "node:timers/promises";
import createClient from "openapi-fetch";
import type { components, paths } from "./generated/api.js";

type FeedItem = components["schemas"]["FeedItem"];

const [baseUrl, operatorToken, memberToken] = process.argv.slice(2);
const clientFor = (token: string) => createClient<paths>({ baseUrl, headers: { Authorization: `Bearer ${token}` } });
const operator = clientFor(operatorToken);
const broker = clientFor(memberToken);
const marketId = "m1";
const memberId = "broker";

function ok<T>(answer: { data?: T; error?: components["schemas"]["Problem"] }): T {
  if (answer.data === undefined) throw new Error(JSON.stringify(answer.error));
  return answer.data;
}

const books = new Map<string, { cents: bigint; certificates: number; order: string | null }>();
const seen: FeedItem[] = [];

function book(item: FeedItem) {
  if (item.position <= (seen.at(-1)?.position ?? 0)) throw new Error(`Position ${item.position} came twice`);
  seen.push(item);
  if (item.accountId == null) return;
  const account = books.get(item.accountId) ?? { cents: 0n, certificates: 0, order: null };
  account.cents += BigInt((item.cashChange ?? "0").replace(".", ""));
  account.certificates += item.certificatesChange ?? 0;
  if (item.type === "ORDER_PLACED") account.order = item.orderId ?? null;
  if (item.type === "ORDER_CANCELLED" || item.type === "ORDER_EXPIRED" || item.remaining === 0) account.order = null;
  books.set(item.accountId, account);
}

async function followUntil(type: string) {
  while (!seen.some((item) => item.type === type)) {
    const query = { after: seen.at(-1)?.position ?? 0, wait: 20, limit: 3 };
    const answer = await broker.GET("/api/members/{memberId}/feed", { params: { path: { memberId }, query } }).catch(() => null);
    if (answer === null || answer.response.status === 503) await sleep(100);
    else (ok(answer) as components["schemas"]["Feed"]).items.forEach(book);
  }
}

const following = followUntil("BOOK_OPENED");
const of = (accountId: string) => ({ path: { marketId, accountId } });

ok(await operator.POST("/api/markets/{marketId}/rule-changes", {
  params: { path: { marketId } },
  body: { rules: { standardFee: "2.50", idleCashWorkingDays: null }, urgentGround: "A trial" },
}));
const placed = ok(await broker.POST("/api/markets/{marketId}/accounts/{accountId}/orders", {
  params: of("seller"),
  body: { side: "SELL", quantity: 100, limitPrice: "6.27" },
}));
if ("approvalId" in placed) throw new Error("Only an operator's order waits for approval");
ok(await broker.POST("/api/markets/{marketId}/accounts/{accountId}/orders/{orderId}/replacement", {
  params: { path: { ...of("seller").path, orderId: placed.orderId } },
  body: { orderId: "meant", side: "SELL", quantity: 100, limitPrice: "62.70" },
}));

const terminal = createInterface({ input: process.stdin, output: process.stdout });
await terminal.question("Restart the venue\n");
terminal.close();

ok(await broker.POST("/api/markets/{marketId}/order-batches", {
  params: { path: { marketId } },
  body: { orders: [{ accountId: "buyer", side: "BUY", quantity: 80, limitPrice: "62.70" }] },
}));
ok(await operator.POST("/api/sandbox/clock", { body: { to: "2027-01-07T09:00:00+01:00" } }));
await following;

for (const [accountId, account] of books) console.log(accountId, `${account.cents}`, account.certificates, account.order ?? "none");
