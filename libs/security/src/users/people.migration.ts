import { sqlMigration } from 'countersign/platform/internal';

export const peopleMigration = sqlMigration(
  1410,
  'provider-people',
  `CREATE TABLE provider_person (
         id uuid PRIMARY KEY,
         account_ids text[] NOT NULL CHECK (cardinality(account_ids) > 0),
         known_as text[] NOT NULL,
         identity text NOT NULL,
         email text,
         access json,
         issued_at timestamptz NOT NULL,
         last_seen_at timestamptz NOT NULL
       );
       CREATE INDEX provider_person_account_ids ON provider_person USING gin (account_ids);
       CREATE INDEX provider_person_identity ON provider_person (identity);`,
);
