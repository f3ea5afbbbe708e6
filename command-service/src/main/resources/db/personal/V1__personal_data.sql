-- What must be erasable. Events hold only the ref; the owner is the stream whose events do.
create table detail (
  ref   text collate "C" primary key,
  owner text collate "C" not null,
  kind  text not null,
  value text collate "C" not null
);
create index on detail (owner);
create index on detail (value) where kind = 'IBAN';
