-- The bank projection gains the ledger and every correction, and the approvals and feeds get one. That takes
-- all past events, so every read model starts again. The table that said how far they were gets
-- another name, which stops a node of the last release from filling the new tables in its old way.
alter table checkpoint rename to progress;
update progress set position = 0;
update rebuild set reached = null;
insert into rebuild (projection) values ('approvals'), ('feed');
truncate member, market, round, rule_change, dividend, account, account_order, invoice, market_total,
    depth_level, depth_view, round_curve, payout_file;
drop table statement, statement_line, awaited_deposit, payment, dividend_payment;

alter table dividend add when_funded boolean not null default false, add cancelled_at timestamptz;
alter table member add suspended_at timestamptz;
alter table account add frozen_at timestamptz;
alter table invoice add credits bigint;  -- for a credit note, the invoice that it undoes

-- Debits are positive.
create table ledger (
    market_id text collate "C" not null,
    account   text collate "C" not null,
    balance   numeric not null,
    primary key (market_id, account)
) with (fillfactor = 45);

-- Each account that a market has had with its custodian.
create table bank_account (
    market_id  text collate "C" not null,
    iban_ref   text collate "C" not null,
    in_use     boolean not null,
    claimed_at bigint,  -- the position of its first statement
    primary key (market_id, iban_ref)
);

create table statement (
    market_id    text collate "C" not null,
    number       integer not null,
    from_date    date not null,
    to_date      date not null,
    opening      numeric not null,
    closing      numeric not null,
    bank_account text collate "C" not null,
    primary key (market_id, number)
);

-- Amounts are negative for a debit.
create table statement_line (
    market_id      text collate "C" not null,
    line_id        text collate "C" not null,
    position       bigint not null,
    bank_account   text collate "C" not null,
    booked_on      date not null,
    amount         numeric not null,
    account_id     text,
    reason         text,  -- null unless it waits, or once did
    details_ref    text collate "C",
    holder_ref     text collate "C",  -- these three for a line of revision 1
    iban_ref       text collate "C",
    text_ref       text collate "C",
    likely_to      text,
    likely_id      text collate "C",
    likely_deposit text,
    part_of        text,
    resolution     text,  -- null while it waits
    target         text collate "C",
    primary key (market_id, line_id)
);
create index on statement_line (market_id, position) where reason is not null;

create table deposit (
    market_id  text collate "C" not null,
    deposit_id text collate "C" not null,
    position   bigint not null,
    account_id text collate "C" not null,
    amount     numeric not null,
    booked_at  timestamptz not null,
    line_id    text collate "C",
    reversed   boolean not null default false,
    primary key (market_id, deposit_id)
);
create index on deposit (market_id, position);
create index on deposit (market_id, line_id);

create table payment (
    market_id  text collate "C" not null,
    payment_id text collate "C" not null,
    position   bigint not null,
    account_id text collate "C",
    amount     numeric not null,
    iban_ref   text collate "C" not null,
    ground     text not null,
    created_at timestamptz not null,
    status     text collate "C" not null default 'WAITING',
    file       integer,
    line_id    text,  -- the line that last paid or returned it
    bank_code  text,
    reason_ref text collate "C",
    primary key (market_id, payment_id)
);
create index on payment (market_id, position);
create index on payment (market_id, status, position);

create table blocked_iban (
    market_id text collate "C" not null,
    iban_ref  text collate "C" not null,
    primary key (market_id, iban_ref)
);

-- What each account was paid of each dividend that has not been cancelled, after tax.
create table dividend_share (
    market_id  text collate "C" not null,
    number     integer not null,
    account_id text collate "C" not null,
    net        numeric not null,
    primary key (market_id, number, account_id)
);

create table approval (
    approval_id text collate "C" primary key,
    position    bigint not null unique,
    proposed_by text not null,
    route       text not null,
    request_ref text collate "C" not null,
    dry_run_ref text collate "C" not null,
    proposed_at timestamptz not null,
    lapses_at   timestamptz not null,
    decision    text,
    decided_by  text,
    decided_at  timestamptz,
    reason_ref  text collate "C"
);

-- What a search goes through, and so kept narrow. The name is in plain letters, and empty once erased.
create table account_name (
    market_id         text collate "C" not null,
    position          bigint not null,  -- the account's
    member_id         text collate "C" not null,
    account_id        text collate "C" not null,
    payment_reference text collate "C" not null,
    name              text collate "C" not null,
    primary key (market_id, position)
);

-- Which events are in whose feed. A notice for all members has an empty member_id.
create table feed (
    member_id text collate "C" not null,
    position  bigint not null,
    primary key (member_id, position)
);

create table feed_owner (
    stream    text collate "C" primary key,  -- an account's
    member_id text collate "C" not null
);

-- An account's state after every 16th of its events, and a market's book after each round. They only
-- spare a reader the replay, so any row may be deleted.
create table account_snapshot (
    stream    text collate "C" not null,
    position  bigint not null,
    latest    timestamptz not null,  -- the latest time of any event so far
    movements bigint not null,
    snapshot  text not null,
    primary key (stream, position)
);

create table book_snapshot (
    market_id text collate "C" not null,
    position  bigint not null,
    at        timestamptz not null,
    orders    text not null,
    primary key (market_id, position)
);

-- Where in the journal a round's book was closed and its price was set, and the rules that it ran under.
alter table market add closed bigint not null default 0;
alter table round add closed bigint not null, add priced bigint, add rules text;

-- So that no page of a list looks through the past.
create index on account_order (market_id, account_id, position);
create index on statement_line (market_id, position) where reason is not null and resolution is null;
create index on deposit (market_id, account_id, position);
create index on deposit (market_id, position) where line_id is null or reversed;
create index on approval (position) where decision is null;
