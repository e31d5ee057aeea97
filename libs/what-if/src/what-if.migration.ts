import { sqlMigration } from 'countersign/platform/internal';

export const whatIfMigration = sqlMigration(
  900,
  'what-if',
  `
  CREATE TABLE what_if_branch (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    server text NOT NULL,
    name text NOT NULL,
    owner text NOT NULL,
    owner_identity text NOT NULL,
    changed_at timestamptz NOT NULL,
    UNIQUE (server, name)
  );

  CREATE TABLE what_if_move (
    branch_id bigint NOT NULL REFERENCES what_if_branch ON DELETE CASCADE,
    store text NOT NULL,
    as_of_date date,
    node text NOT NULL,
    parent text NOT NULL CHECK (parent <> node),
    UNIQUE NULLS NOT DISTINCT (branch_id, store, as_of_date, node)
  );
  `,
);
