import { sqlMigration } from 'countersign/platform/internal';

// No foreign key leads to a structure or a limit. Their rows are never removed, and checking a key would make an
// evaluation wait for an upload that has locked them.
export const evaluationMigration = sqlMigration(
  1050,
  'evaluation',
  `
  CREATE TABLE as_of_date (
    singleton boolean PRIMARY KEY DEFAULT true CHECK (singleton),
    as_of_date date,
    is_set boolean NOT NULL DEFAULT false CHECK (as_of_date IS NOT NULL OR NOT is_set)
  );
  INSERT INTO as_of_date DEFAULT VALUES;

  CREATE TABLE limit_structure_turn (
    structure_id text COLLATE "C" PRIMARY KEY,
    latest_date date,
    latest_date_with_figures date,
    owed_date date
  );

  CREATE TABLE limit_evaluation (
    id uuid PRIMARY KEY,
    position bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
    as_of_date date NOT NULL,
    trigger text NOT NULL,
    requested_by text NOT NULL,
    evaluated_at timestamptz NOT NULL
  );
  CREATE INDEX limit_evaluation_by_time ON limit_evaluation (evaluated_at);

  CREATE TABLE limit_evaluation_part (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    evaluation_id uuid NOT NULL REFERENCES limit_evaluation ON DELETE CASCADE,
    structure_id text COLLATE "C" NOT NULL,
    as_of_date date NOT NULL,
    counts jsonb NOT NULL,
    warnings text[] NOT NULL,
    error_digest text,
    UNIQUE (evaluation_id, structure_id)
  );
  CREATE INDEX limit_evaluation_part_by_date ON limit_evaluation_part (structure_id, as_of_date, id);

  CREATE TABLE limit_result_block (
    part_id bigint NOT NULL REFERENCES limit_evaluation_part ON DELETE CASCADE,
    last_position integer NOT NULL,
    size integer NOT NULL,
    limit_ids text[] COLLATE "C" NOT NULL CHECK (cardinality(limit_ids) = size),
    locations text[] COLLATE "C" NOT NULL,
    measured_values numeric[] NOT NULL,
    limit_values numeric[] NOT NULL,
    headrooms numeric[] NOT NULL,
    utilizations numeric[] NOT NULL,
    statuses text[] NOT NULL,
    errors text[],
    PRIMARY KEY (part_id, last_position)
  );
  DO $$ DECLARE name text; BEGIN
    FOREACH name IN ARRAY
      '{limit_ids, locations, measured_values, limit_values, headrooms, utilizations, statuses, errors}'::text[]
    LOOP
      BEGIN
        EXECUTE format('ALTER TABLE limit_result_block ALTER %I SET COMPRESSION lz4', name);
      EXCEPTION WHEN feature_not_supported THEN
        EXECUTE format('ALTER TABLE limit_result_block ALTER %I SET STORAGE EXTERNAL', name);
      END;
    END LOOP;
  END $$;

  CREATE TABLE limit_incident (
    id text COLLATE "C" PRIMARY KEY CHECK (id <> ''),
    position bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
    structure_id text COLLATE "C" NOT NULL,
    location text NOT NULL,
    limit_id text COLLATE "C" NOT NULL,
    status text NOT NULL,
    version integer NOT NULL,
    is_open boolean NOT NULL,
    awaits_review boolean NOT NULL,
    flag text CHECK (flag IN ('NO_LIMIT', 'NO_DATA', 'ERROR')),
    as_of_date date NOT NULL,
    result_status text NOT NULL CHECK (result_status IN ('PASS', 'WARNING', 'BREACH')),
    value numeric NOT NULL,
    limit_value numeric NOT NULL,
    headroom numeric NOT NULL CHECK ((headroom < 0) = (result_status = 'BREACH')),
    utilization numeric,
    runs integer NOT NULL,
    escalated_at timestamptz,
    updated_at timestamptz NOT NULL,
    CHECK (is_open OR result_status = 'PASS' OR flag IS NOT NULL)
  );
  CREATE UNIQUE INDEX limit_incident_by_place ON limit_incident (structure_id, md5(location));

  CREATE TABLE limit_breach_run (
    incident_id text COLLATE "C" NOT NULL,
    number integer NOT NULL,
    limit_id text COLLATE "C" NOT NULL,
    first_date date NOT NULL,
    last_date date NOT NULL CHECK (last_date >= first_date),
    days integer NOT NULL CHECK (days > 0),
    peak_utilization numeric,
    started_at timestamptz NOT NULL,
    ended_at timestamptz,
    awaits_review boolean NOT NULL,
    review jsonb,
    PRIMARY KEY (incident_id, number)
  );

  CREATE TABLE limit_incident_attachment (
    id uuid PRIMARY KEY,
    position bigint GENERATED ALWAYS AS IDENTITY,
    incident_id text COLLATE "C" NOT NULL REFERENCES limit_incident,
    name text NOT NULL,
    size integer NOT NULL,
    sha256 text NOT NULL,
    content bytea NOT NULL CHECK (length(content) = size),
    added_by text NOT NULL,
    added_at timestamptz NOT NULL
  );
  CREATE INDEX limit_incident_attachment_by_incident ON limit_incident_attachment (incident_id, position);

  CREATE TABLE limit_alert (
    digest text NOT NULL,
    kind text NOT NULL,
    addressing text NOT NULL,
    structure_id text NOT NULL,
    limit_id text NOT NULL,
    location text NOT NULL,
    as_of_date date NOT NULL,
    value numeric,
    limit_value numeric NOT NULL,
    utilization numeric,
    error text
  );
  `,
);
