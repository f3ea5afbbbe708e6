-- A browser's session. Its cookie holds a secret, of which id is a digest and without which tokens cannot be read.
create table personal.session (
  id             bytea primary key,
  tokens         bytea not null,
  -- How the issuer names the session in a back-channel logout. The subject may be an e-mail address, so it is a digest.
  client_id      text,
  subject        bytea,
  sid            text,
  issued_at      timestamptz,
  renewed_at     timestamptz not null default now(),
  renewing_until timestamptz,
  -- It counts no more, and waits only for its tokens to be handed back to the issuer.
  ended          boolean not null default false
);
create index on personal.session (subject);
create index on personal.session (renewed_at);
