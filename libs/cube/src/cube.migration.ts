import { sqlMigration } from 'countersign/platform/internal';

export const cubeMigration = sqlMigration(
  700,
  'cube',
  `
  -- Names come from the clock and not from a sequence, so that a database restored from a backup never gives a new
  -- batch the name of one that the engine still holds.
  CREATE TABLE fact_batch (
    id bigint PRIMARY KEY DEFAULT (extract(epoch FROM clock_timestamp()) * 1000000)::bigint,
    server text NOT NULL,
    table_name text NOT NULL,
    table_columns json NOT NULL,
    state text NOT NULL CHECK (state IN ('LEASED', 'CURRENT', 'RETIRED', 'SWEPT')),
    sweep_after timestamptz,
    CHECK ((state = 'CURRENT') = (sweep_after IS NULL))
  );
  CREATE INDEX ON fact_batch (sweep_after) WHERE sweep_after IS NOT NULL;

  CREATE TABLE fact_batch_pin (
    owner text NOT NULL,
    batch_id bigint NOT NULL REFERENCES fact_batch,
    PRIMARY KEY (owner, batch_id)
  );
  CREATE INDEX ON fact_batch_pin (batch_id);

  -- Gives both a store's version and the order of its parts. No value is used twice, even after a rollback.
  CREATE SEQUENCE fact_position;

  CREATE TABLE fact_store (
    server text NOT NULL,
    store text NOT NULL,
    identity jsonb NOT NULL,
    version bigint NOT NULL DEFAULT nextval('fact_position'),
    PRIMARY KEY (server, store)
  );

  CREATE TABLE fact_part (
    server text NOT NULL,
    store text NOT NULL,
    as_of_date date,
    batch_id bigint NOT NULL REFERENCES fact_batch,
    position bigint NOT NULL,
    row_count bigint NOT NULL CHECK (row_count > 0),
    shared boolean NOT NULL,
    vector_lengths jsonb NOT NULL,
    UNIQUE NULLS NOT DISTINCT (server, store, as_of_date, position),
    FOREIGN KEY (server, store) REFERENCES fact_store
  );
  CREATE INDEX ON fact_part (batch_id);

  CREATE TABLE fact_load (
    id uuid PRIMARY KEY,
    position bigint NOT NULL UNIQUE,
    server text NOT NULL,
    store text NOT NULL,
    mode text NOT NULL CHECK (mode IN ('replace', 'upsert', 'delete')),
    dates jsonb NOT NULL,
    row_count bigint NOT NULL,
    warnings jsonb NOT NULL,
    loaded_by text NOT NULL,
    loaded_at timestamptz NOT NULL
  );
  CREATE INDEX ON fact_load (server, store, position);

  CREATE TABLE saved_measure (
    server text NOT NULL,
    cube text NOT NULL,
    name text NOT NULL,
    formula text NOT NULL,
    PRIMARY KEY (server, cube, name)
  );
  `,
);
