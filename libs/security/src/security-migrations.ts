import { sqlMigration } from 'countersign/platform/internal';

export const securityMigrations = [
  sqlMigration(
    300,
    'security',
    `CREATE TABLE server_key (
       only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
       secret text NOT NULL
     );

     CREATE TABLE api_token (
       id uuid PRIMARY KEY,
       name text NOT NULL,
       roles text[] NOT NULL,
       digest bytea NOT NULL CHECK (length(digest) = 32),
       issued_by text NOT NULL,
       identity text NOT NULL,
       issued_at timestamptz NOT NULL,
       expires_at timestamptz,
       revoked_at timestamptz
     );
     CREATE UNIQUE INDEX api_token_name ON api_token (name) WHERE revoked_at IS NULL;

     CREATE TABLE browser_session (
       digest bytea PRIMARY KEY,
       proof json NOT NULL,
       expires_at timestamptz NOT NULL
     );
     CREATE INDEX browser_session_expiry ON browser_session (expires_at);

     -- "server_id" names the server that is working on the request, and is null once that has ended.
     CREATE TABLE idempotency_key (
       id bytea PRIMARY KEY,
       fingerprint bytea NOT NULL,
       attempt uuid NOT NULL,
       server_id integer,
       committed boolean NOT NULL DEFAULT false,
       answer bytea,
       expires_at timestamptz NOT NULL
     );
     CREATE INDEX idempotency_key_expiry ON idempotency_key (expires_at);`,
  ),
];
