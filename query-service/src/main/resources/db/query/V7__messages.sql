alter table member add contact_ref text collate "C";

-- V6 comes in the same upgrade and starts every read model again, so these tables get their past too.
create table interruption (
    market_id text collate "C" not null,
    position  bigint not null,
    kind      text not null,
    at        timestamptz not null,
    ended_at  timestamptz,
    reason    text not null,
    primary key (market_id, position)
);
