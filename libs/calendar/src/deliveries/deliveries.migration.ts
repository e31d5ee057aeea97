import { sqlMigration } from 'countersign/platform/internal';

export const deliveriesMigration = sqlMigration(
  1530,
  'deliveries',
  `
  CREATE TABLE feed_waiver (
    server text NOT NULL,
    as_of_date date NOT NULL,
    store text NOT NULL,
    feed text NOT NULL,
    waived_by text NOT NULL,
    waived_at timestamptz NOT NULL,
    reason text NOT NULL CHECK (reason <> ''),
    PRIMARY KEY (server, as_of_date, store, feed)
  );

  CREATE TABLE feed_watch (
    server text NOT NULL,
    store text NOT NULL,
    feed text NOT NULL,
    since timestamptz NOT NULL,
    PRIMARY KEY (server, store, feed)
  );

  CREATE TABLE late_feed (
    server text NOT NULL,
    store text NOT NULL,
    feed text NOT NULL,
    as_of_date date NOT NULL,
    noticed_at timestamptz NOT NULL,
    PRIMARY KEY (server, store, feed, as_of_date)
  );
  `,
);
