-- The journal has been turned into messages up to "position". Nothing up to "began" ever is.
create table message_progress as select position as began, position from journal.head;

-- The words of a message that went to many, once for each language.
create table shared_content (
  ref     text collate "C" primary key,
  content text not null
);

create table message (
  id            bigint generated always as identity primary key,
  owner         text collate "C" not null,  -- the stream of its account or member
  market_id     text collate "C",
  position      bigint not null,            -- of the event that it tells of
  at            timestamptz not null,
  kind          text not null,
  topic         text,                       -- null if it must reach its reader
  content       text,                       -- or else:
  shared_ref    text collate "C",
  enclosed_type text,
  enclosed_id   text,
  once          text collate "C",           -- its owner gets one message under this name
  holder_ref    text collate "C",           -- the name and postal address that it goes to
  email         text,
  email_id      text,
  delivery      text not null,
  turn          integer not null,           -- the lower goes first
  attempts      integer not null default 0,
  queued_at     timestamptz not null default now(),  -- these two are real time
  retry_at      timestamptz,
  delivered_at  timestamptz,
  letter_file   integer,
  message_id    uuid not null default gen_random_uuid(),
  secret        uuid not null default gen_random_uuid()  -- of its link to unsubscribe
);
create index on message (owner, id);
create unique index on message (once, owner) where once is not null;
create index on message (turn, id) where delivery = 'EMAIL_WAITING';
create index on message (delivery, market_id, owner) where delivery in ('LETTER_WAITING', 'NO_ADDRESS');
create index on message (market_id, letter_file) where letter_file is not null;

create table refused_email (
  email_id text collate "C" primary key,
  owner    text collate "C" not null,
  answer   text,  -- the mail server's; null if the operator reported it
  at       timestamptz not null
);
create index on refused_email (owner);
