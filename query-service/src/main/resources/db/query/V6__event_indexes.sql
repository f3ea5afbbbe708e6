-- Orders, invoices and feeds are read from the journal, and the read models only say where they are. That takes
-- all past events, so every read model starts again.
update progress set position = 0;
update rebuild set reached = null;
insert into rebuild (projection) values ('actors');
truncate member, market, round, rule_change, account, market_total, account_name, account_snapshot, book_snapshot,
    depth_level, depth_view, round_curve, ledger, approval, feed_owner;
drop table account_order, invoice, feed;

-- The open order. All of these are null without one.
alter table account rename open_order_id to order_id;
alter table account add side text, add quantity bigint, add limit_price numeric, add valid_until date,
    add remaining bigint, add status text, add placed_at timestamptz;

-- Where each order was placed.
create table account_order (
    stream   text collate "C" not null,
    order_id text collate "C" not null,
    position bigint not null,
    sequence bigint not null,
    primary key (stream, order_id)
);

-- These three have the form of an EventIndex. A market's invoices are ranked by their numbers.
create table invoice (
    key       text collate "C" not null,
    block     bigint not null,
    ranks     bigint[] not null,
    positions bigint[] not null,
    primary key (key, block)
);
-- The events in each member's feed. A notice for all members has an empty key.
create table feed (like invoice including all);
-- The events that each actor caused, but for the venue's own.
create table act (like invoice including all);
