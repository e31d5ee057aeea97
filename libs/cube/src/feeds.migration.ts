import { sqlMigration } from 'countersign/platform/internal';

export const feedsMigration = sqlMigration(
  1500,
  'feeds',
  `
  ALTER TABLE fact_part ADD COLUMN feed text;
  ALTER TABLE fact_load ADD COLUMN feed text, ADD COLUMN reader_warnings jsonb NOT NULL DEFAULT '[]';

  CREATE TABLE fact_feed (
    server text NOT NULL,
    store text NOT NULL,
    feed text NOT NULL,
    earlier_dates date[] NOT NULL,
    PRIMARY KEY (server, store, feed)
  );

  CREATE TABLE fact_arrival (
    server text NOT NULL,
    store text NOT NULL,
    as_of_date date NOT NULL,
    feed text NOT NULL,
    arrived_at timestamptz NOT NULL,
    load_id uuid NOT NULL REFERENCES fact_load DEFERRABLE INITIALLY DEFERRED,
    loaded_at timestamptz NOT NULL,
    row_count bigint NOT NULL CHECK (row_count >= 0),
    PRIMARY KEY (server, store, as_of_date, feed)
  );
  `,
);
