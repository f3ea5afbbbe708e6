-- What only compliance may see, and so is not in the journal.

-- One row for each settled round that has been looked at.
create table survey (
  market_id text collate "C" not null,
  round     integer not null,
  position  bigint not null,  -- of the round's last event
  ladder    text not null,    -- the book then, from which the next week starts
  prices    text not null,    -- the indicative price through the week
  primary key (market_id, round)
);

create table alert (
  market_id text collate "C" not null,
  number    bigint not null,  -- from 1 in each market
  round     integer not null,
  body      text not null,
  primary key (market_id, number)
);

create table review (
  market_id   text collate "C" not null,
  alert       bigint not null,
  number      integer not null,
  outcome     text not null,
  note_ref    text collate "C" not null,
  reviewed_by text not null,
  reviewed_at timestamptz not null,
  salt        text not null,
  digest      text not null,  -- as in its AlertReviewed
  primary key (market_id, alert, number)
);
