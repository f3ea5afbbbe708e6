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

create table invitation (
    market_id  text collate "C" not null,
    account_id text collate "C" not null,
    expires_at timestamptz,  -- of an invitation that has not been used
    linked     boolean,
    primary key (market_id, account_id)
);
insert into rebuild (projection) values ('invitations');
