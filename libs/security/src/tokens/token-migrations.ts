import { sqlMigration } from 'countersign/platform/internal';

export const tokenMigrations = [
  sqlMigration(
    1400,
    'rotate-api-tokens',
    `ALTER TABLE api_token
       ADD known_as text[] NOT NULL DEFAULT '{}',
       ADD sponsor json,
       ADD has_reused_name boolean NOT NULL DEFAULT false,
       ADD key_space uuid,
       ADD rotated_by text,
       ADD rotated_at timestamptz,
       ADD previous_digest bytea CHECK (length(previous_digest) = 32),
       ADD previous_sponsor json,
       ADD grace_ends_at timestamptz,
       ADD ended_at timestamptz,
       ADD end_reason text,
       ADD CHECK ((ended_at IS NULL) = (end_reason IS NULL));
     CREATE INDEX api_token_order ON api_token (name, id);

     UPDATE api_token token SET
       sponsor = json_strip_nulls(json_build_object('name', issued_by, 'tokenId', (
         SELECT id FROM api_token issuer
         WHERE starts_with(token.issued_by, 'token:') AND issuer.name = substr(token.issued_by, 7)
           AND issuer.id <> token.id AND issuer.issued_at <= token.issued_at
         ORDER BY issuer.issued_at DESC LIMIT 1))),
       has_reused_name = EXISTS (
         SELECT FROM api_token earlier WHERE earlier.name = token.name AND earlier.issued_at < token.issued_at);
     ALTER TABLE api_token ALTER sponsor SET NOT NULL;

     CREATE TABLE api_token_use (
       token text PRIMARY KEY,
       used_at timestamptz NOT NULL
     );`,
  ),
  sqlMigration(
    1401,
    'count-failed-logins',
    `CREATE TABLE login_failure (
       key text PRIMARY KEY,
       count integer NOT NULL,
       last_at timestamptz NOT NULL
     );
     CREATE INDEX login_failure_age ON login_failure (last_at);

     CREATE TABLE login_success (
       key text PRIMARY KEY,
       last_at timestamptz NOT NULL
     );
     CREATE INDEX login_success_age ON login_success (last_at);

     CREATE TABLE login_check (
       key text,
       id uuid,
       expires_at timestamptz NOT NULL,
       PRIMARY KEY (key, id)
     );`,
  ),
];
