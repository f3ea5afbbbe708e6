-- Read models. All of this can be rebuilt from the journal. Tables that are updated in place leave
-- room in each page, so that an update touches no index.

-- How far into the journal the read models are. Whoever locks the row may move them on.
create table checkpoint (
  only_row boolean primary key default true check (only_row),
  position bigint not null
);
insert into checkpoint (position) values (0);

-- A rebuild fills copies of a projection's tables in this schema, then swaps them in.
-- A role that may not create schemas is refused even with "if not exists", and is given this one.
do $$ begin
  if to_regnamespace('query_rebuild') is null then create schema query_rebuild; end if;
end $$;
create table rebuild (
  projection text primary key,
  request    bigint not null default 0,  -- the position of the request last taken up
  reached    bigint                      -- null unless a rebuild is under way
);
insert into rebuild (projection) values ('markets'), ('accounts'), ('depth'), ('bank');

-- markets ----------------------------------------------------------------------------------------
create table member (
  member_id     text collate "C" primary key,
  position      bigint not null unique,
  name          text not null,
  lei           text,
  terminated_at timestamptz
);

create table market (
  market_id text collate "C" primary key,
  position  bigint not null unique,
  state     text not null
);

create table round (
  market_id  text collate "C" not null,
  number     integer not null,
  round_at   timestamptz not null,
  price      numeric,
  volume     bigint not null default 0,
  reason     text,
  executions integer not null default 0,
  settled    integer not null default 0,
  settled_at timestamptz,
  checkpoint text,
  primary key (market_id, number)
);

create table rule_change (
  market_id      text collate "C" not null,
  position       bigint not null,
  rule_change_id text collate "C" not null unique,
  rules          text not null,
  announced_at   timestamptz not null,
  effective_at   timestamptz not null,
  urgent_ground  text,
  in_effect      boolean not null default false,
  primary key (market_id, position)
);

create table dividend (
  market_id    text collate "C" not null,
  number       integer not null,
  terms        text not null,
  holders      integer,
  certificates bigint,
  gross        numeric,
  tax          numeric,
  paid_at      timestamptz,
  primary key (market_id, number)
);

-- accounts ---------------------------------------------------------------------------------------
create table account (
  market_id             text collate "C" not null,
  account_id            text collate "C" not null,
  position              bigint not null,
  member_id             text collate "C" not null,
  payment_reference     text not null,
  holder_ref            text collate "C" not null,
  iban_ref              text collate "C",
  balance               numeric not null default 0.00,
  certificates          bigint not null default 0,
  open_order_id         text collate "C",
  reserved_cash         numeric not null default 0.00,
  reserved_certificates bigint not null default 0,
  closed_at             timestamptz,
  primary key (market_id, account_id)
) with (fillfactor = 45);
create index on account (market_id, position);

create table account_order (
  market_id   text collate "C" not null,
  account_id  text collate "C" not null,
  order_id    text collate "C" not null,
  position    bigint not null,
  side        text not null,
  quantity    bigint not null,
  remaining   bigint not null,
  limit_price numeric not null,
  valid_until date not null,
  status      text not null,
  placed_at   timestamptz not null,
  primary key (market_id, account_id, order_id)
) with (fillfactor = 45);

create table invoice (
  market_id     text collate "C" not null,
  account_id    text collate "C" not null,
  number        bigint not null,
  round         integer,
  order_id      text,
  side          text,
  quantity      bigint not null,
  price         numeric,
  amount        numeric not null,
  standard_fee  numeric not null,
  execution_fee numeric not null,
  transfer_fee  numeric not null,
  issued_at     timestamptz not null,
  primary key (market_id, account_id, number),
  unique (market_id, number)
);

-- The clearing position is the other side of every execution and transfer, and is zero once all
-- their legs are booked.
create table market_total (
  market_id             text collate "C" primary key,
  fees_charged          numeric not null,
  clearing_cash         numeric not null,
  clearing_certificates bigint not null
);

-- depth ------------------------------------------------------------------------------------------
create table depth_level (
  market_id text collate "C" not null,
  side      text collate "C" not null,
  cents     bigint not null,
  quantity  bigint not null,
  orders    bigint not null,
  primary key (market_id, side, cents)
) with (fillfactor = 45);

create table depth_view (
  market_id text collate "C" primary key,
  state     text not null
);

create table round_curve (
  market_id text collate "C" not null,
  number    integer not null,
  curve     text not null,
  primary key (market_id, number)
);
