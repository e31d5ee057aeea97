import { type Migration, sqlMigration } from 'countersign/platform/internal';

const referenceLoadsMigration = sqlMigration(
  1540,
  'reference loads',
  `
  CREATE TABLE limit_reference_load_count (server text PRIMARY KEY, loads bigint NOT NULL DEFAULT 1);
  CREATE TABLE limit_reference_load (
    server text NOT NULL,
    number bigint NOT NULL,
    as_of_date date,
    cubes text[] NOT NULL,
    load_id text NOT NULL,
    store text NOT NULL,
    only_added boolean NOT NULL,
    loaded_at timestamptz NOT NULL
  );
  CREATE INDEX limit_reference_load_by_date ON limit_reference_load (server, as_of_date, number);

  ALTER TABLE limit_structure_turn ADD reference_loads_seen bigint NOT NULL DEFAULT 0;
  ALTER TABLE limit_incident ADD reference_loads_seen bigint, ADD reference_change jsonb;
  ALTER TABLE limit_breach_run ADD reference_change jsonb;
  `,
);

// Every new column may be null, so no stored row is rewritten.
const resultDetailsMigration = sqlMigration(
  1541,
  'result details',
  `
  ALTER TABLE limit_evaluation_part ADD details jsonb;
  ALTER TABLE limit_result_block ADD detail_indexes integer[];
  ALTER TABLE limit_incident ADD limit_type text, ADD limit_version integer;
  ALTER TABLE limit_breach_run ADD limit_type text, ADD limit_version integer;

  CREATE TABLE limit_kept_breach (
    position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    structure_id text COLLATE "C" NOT NULL,
    as_of_date date NOT NULL,
    location text NOT NULL,
    limit_id text COLLATE "C" NOT NULL,
    limit_type text,
    limit_version integer,
    value numeric NOT NULL,
    limit_value numeric NOT NULL,
    utilization numeric,
    evaluation_id uuid NOT NULL,
    evaluated_at timestamptz NOT NULL,
    restatement jsonb
  );
  CREATE UNIQUE INDEX limit_kept_breach_by_date ON limit_kept_breach (structure_id, as_of_date, md5(location));
  CREATE INDEX limit_kept_breach_restated ON limit_kept_breach (position) WHERE restatement IS NOT NULL;
  `,
);

// A run's dates are those on which it was found in breach from now on. They tell whether a late date has been counted.
const incompleteResultsMigration = sqlMigration(
  1542,
  'incomplete results',
  `
  ALTER TABLE limit_incident DROP CONSTRAINT limit_incident_flag_check,
    ADD CONSTRAINT limit_incident_flag_check CHECK (flag IN ('NO_LIMIT', 'NO_DATA', 'ERROR', 'INCOMPLETE'));
  ALTER TABLE limit_breach_run ADD dates date[], ADD ended_on date;
  `,
);

export const resultMigrations: readonly Migration[] = [
  referenceLoadsMigration,
  resultDetailsMigration,
  incompleteResultsMigration,
];
