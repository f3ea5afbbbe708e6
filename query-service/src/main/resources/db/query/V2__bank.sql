-- The tables of the bank projection. Amounts on a statement are negative for a debit.

create table statement (
  market_id text collate "C" not null,
  number    integer not null,
  from_date date not null,
  to_date   date not null,
  opening   numeric not null,
  closing   numeric not null,
  primary key (market_id, number)
);

create table statement_line (
  market_id     text collate "C" not null,
  line_id       text collate "C" not null,
  position      bigint not null,
  statement     integer not null,
  booked_on     date not null,
  amount        numeric not null,
  balance_after numeric not null,
  account_id    text,
  reason        text,  -- null unless it was suspended, as are the three references
  holder_ref    text collate "C",
  iban_ref      text collate "C",
  text_ref      text collate "C",
  resolution    text,
  target        text,
  primary key (market_id, line_id)
);
create index on statement_line (market_id, position) where reason is not null;
create index on statement_line (market_id, balance_after);

create table awaited_deposit (
  market_id  text collate "C" not null,
  deposit_id text collate "C" not null,
  amount     numeric not null,
  primary key (market_id, deposit_id)
);

create table payment (
  market_id  text collate "C" not null,
  payment_id text collate "C" not null,
  position   bigint not null,
  account_id text,
  amount     numeric not null,
  ground     text not null,
  created_at timestamptz not null,
  file       integer,
  paid       boolean not null default false,
  primary key (market_id, payment_id)
);
create index on payment (market_id, position);

create table payout_file (
  market_id      text collate "C" not null,
  number         integer not null,
  message_id     text not null,
  execution_date date not null,
  payments       integer not null,
  total          numeric not null,
  created_at     timestamptz not null,
  primary key (market_id, number)
);

create table dividend_payment (
  market_id text collate "C" not null,
  number    integer not null,
  gross     numeric not null,
  tax       numeric not null,
  primary key (market_id, number)
);
