import { sqlMigration } from 'countersign/platform/internal';

export const adjustmentMigrations = [
  sqlMigration(
    1100,
    'freezes-and-adjustments',
    `CREATE TABLE fact_freeze (
       id text PRIMARY KEY,
       name text NOT NULL,
       series_id text NOT NULL,
       server text NOT NULL,
       cube text NOT NULL,
       store text NOT NULL,
       as_of_date date NOT NULL,
       scope text NOT NULL,
       status text NOT NULL,
       approved boolean NOT NULL,
       frozen_batch text NOT NULL,
       change_batches text[] NOT NULL,
       claiming_batches text[] NOT NULL CHECK (claiming_batches <@ change_batches),
       basis text NOT NULL,
       origin text NOT NULL,
       reference_state jsonb NOT NULL,
       summary jsonb NOT NULL
     );
     CREATE INDEX fact_freeze_by_date ON fact_freeze (server, store, as_of_date);

     CREATE TABLE fact_freeze_seal (
       id text PRIMARY KEY,
       target_id text NOT NULL REFERENCES fact_freeze,
       frozen_batch text NOT NULL,
       change_batches text[] NOT NULL
     );
     CREATE INDEX fact_freeze_seal_by_target ON fact_freeze_seal (target_id);

     CREATE TABLE adjustment (
       id text PRIMARY KEY,
       target_id text NOT NULL REFERENCES fact_freeze,
       position integer NOT NULL,
       as_of_date date NOT NULL,
       type text NOT NULL,
       kind text NOT NULL,
       location text NOT NULL,
       input jsonb NOT NULL,
       reason text NOT NULL CHECK (reason <> ''),
       comment text,
       valid_to date CHECK (valid_to >= as_of_date),
       status text NOT NULL CHECK (status IN ('EXECUTED', 'AWAITING_SERVER', 'DELETED')),
       batch text UNIQUE CHECK ((batch IS NULL) = (status = 'DELETED')),
       claims_facts boolean NOT NULL,
       effects jsonb NOT NULL,
       facts integer NOT NULL,
       left_out integer NOT NULL,
       recurs_from text REFERENCES adjustment,
       first_date date NOT NULL CHECK ((first_date < as_of_date) = (recurs_from IS NOT NULL)),
       authors text[] NOT NULL CHECK (cardinality(authors) > 0),
       created_by text NOT NULL,
       created_at timestamptz NOT NULL,
       changed_by text NOT NULL,
       changed_at timestamptz NOT NULL,
       UNIQUE (target_id, position)
     );
     CREATE UNIQUE INDEX adjustment_recurs_once ON adjustment (recurs_from, as_of_date)
       WHERE recurs_from IS NOT NULL AND status <> 'DELETED';
     CREATE INDEX adjustment_recurring ON adjustment (valid_to) WHERE valid_to IS NOT NULL;`,
  ),
  sqlMigration(
    1110,
    'freeze-revisions-and-adjustment-versions',
    `ALTER TABLE fact_freeze
       ADD cancelled boolean NOT NULL DEFAULT false CHECK (NOT (cancelled AND approved)),
       -- The number of the commit that last changed it. It is null until that commit.
       ADD revision bigint DEFAULT 1;
     ALTER TABLE fact_freeze ALTER revision DROP DEFAULT;
     CREATE INDEX fact_freeze_by_revision ON fact_freeze (server, revision);
     CREATE TABLE fact_freeze_revision (
       only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
       revision bigint NOT NULL
     );

     ALTER TABLE adjustment
       ADD version integer NOT NULL DEFAULT 1,
       ADD create_fact boolean NOT NULL DEFAULT false,
       ADD warnings jsonb NOT NULL DEFAULT '[]',
       ADD dropped boolean NOT NULL DEFAULT false CHECK (status = 'DELETED' OR NOT dropped),
       ADD origin_version integer,
       ADD source jsonb;
     -- A copy that nobody has edited, and that differs from its original, was made before the original changed.
     UPDATE adjustment copy SET origin_version = CASE
         WHEN copy.changed_at = copy.created_at AND origin.changed_at > copy.created_at THEN 0 ELSE 1 END
       FROM adjustment origin WHERE origin.id = copy.recurs_from;`,
  ),
];
