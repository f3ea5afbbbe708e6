-- The record of the venue. Everything else can be rebuilt from it.
create table event (
  position bigint primary key check (position > 0),
  stream   text collate "C" not null,
  sequence bigint not null check (sequence >= 0),
  type     text collate "C" not null,
  revision integer not null,
  actor    text collate "C" not null,
  payload  text not null,
  hash     bytea not null check (length(hash) = 32),
  unique (stream, sequence),
  -- These three go into the hashed line without escaping.
  check (strpos(stream || type || actor, '"') = 0 and strpos(stream || type || actor, '\') = 0)
);

-- Every append locks this one row, which makes position order and commit order the same.
create table head (
  only_row boolean primary key default true check (only_row),
  position bigint not null,
  hash     bytea not null
);
insert into head (position, hash) values (0, decode(repeat('0', 64), 'hex'));

-- The first answer to each request that carried an Idempotency-Key, stored with its events.
create table answer (
  caller          text collate "C" not null,
  idempotency_key text collate "C" not null,
  fingerprint     text not null,
  body            text not null,
  position        bigint not null,
  primary key (caller, idempotency_key)
);

create function refuse_change() returns trigger language plpgsql as $$
begin
  raise exception 'the journal is append-only: % on % is refused', tg_op, tg_table_name
    using errcode = 'restrict_violation';
end $$;

create trigger append_only before update or delete or truncate on event
  for each statement execute function refuse_change();
create trigger append_only before update or delete or truncate on answer
  for each statement execute function refuse_change();
create trigger stays before delete or truncate on head
  for each statement execute function refuse_change();
create trigger only_forward before update on head
  for each row when (new.position <= old.position) execute function refuse_change();
