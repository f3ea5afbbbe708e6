-- Axon's JDBC token store and saga store, with its own column names.
create table token (
  processorName varchar(255) not null,
  segment       integer not null,
  token         bytea,
  tokenType     varchar(255),
  timestamp     varchar(255),
  owner         varchar(255),
  primary key (processorName, segment)
);

create table saga (
  sagaId         varchar(255) primary key,
  revision       varchar(255),
  sagaType       varchar(255),
  serializedSaga bytea
);

create table association (
  id               bigserial primary key,
  associationKey   varchar(255),
  associationValue varchar(255),
  sagaId           varchar(255),
  sagaType         varchar(255)
);
create index on association (associationValue);
