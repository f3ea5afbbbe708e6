-- Like detail, for what is a file: the documents of an announcement, for one.
create table file (
  ref     text collate "C" primary key,
  owner   text collate "C" not null,
  content bytea not null
);
create index on file (owner);
