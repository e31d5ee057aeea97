import { sqlMigration } from 'countersign/platform/internal';

// A limit that has ended was in force on no date, and the business date of its end was not kept. So it stays in force on
// none: its terms are its first version, and its end replaces them from the start. A limit that was never approved has no
// version. A proposal that waits names no date, so it takes effect when it is approved.
export const limitVersionsMigration = sqlMigration(
  1520,
  'limit versions',
  `
  CREATE TABLE limit_version (
    id text COLLATE "C" NOT NULL,
    version integer NOT NULL CHECK (version > 0),
    structure_id text COLLATE "C" NOT NULL,
    kind text NOT NULL CHECK (kind IN ('CREATE', 'EDIT', 'DELETE', 'EXPIRE')),
    effective_date date NOT NULL,
    -- The day before the next version, or 9999-12-31. It is null once another version has replaced this one.
    valid_until date CHECK (valid_until >= effective_date),
    -- Its proposal named the date.
    is_dated boolean NOT NULL,
    -- The date lay ahead when it was approved, and still does.
    is_scheduled boolean NOT NULL,
    waits boolean NOT NULL CHECK (is_scheduled OR NOT waits),
    name text,
    scope text NOT NULL,
    limit_value numeric NOT NULL,
    limit_type text NOT NULL CHECK (limit_type IN ('OFFICIAL', 'TEMPORARY')),
    start_date date NOT NULL,
    end_date date CHECK (end_date >= start_date),
    source_limit_id text COLLATE "C",
    precedence integer NOT NULL,
    scope_members jsonb,
    scope_key text,
    is_aggregated boolean NOT NULL,
    proposed_by text,
    proposed_at timestamptz,
    approved_by text,
    approved_at timestamptz,
    PRIMARY KEY (id, version)
  );

  INSERT INTO limit_version
  SELECT l.id, step.version, l.structure_id,
    CASE WHEN step.version = 1 THEN 'CREATE' WHEN l.lifecycle = 'DELETED' THEN 'DELETE' ELSE 'EXPIRE' END,
    l.start_date, CASE WHEN l.lifecycle = 'LIVE' OR step.version = 2 THEN DATE '9999-12-31' END, false, false, false,
    l.name, l.scope, l.limit_value, l.limit_type, l.start_date, l.end_date, l.source_limit_id, l.precedence,
    l.scope_members, l.scope_key, l.is_aggregated
  FROM limit_definition l, generate_series(1, CASE WHEN l.lifecycle = 'LIVE' THEN 1 ELSE 2 END) AS step (version)
  WHERE l.lifecycle = 'LIVE' OR l.lifecycle <> 'PROPOSED' AND EXISTS (
    SELECT FROM workflow_history h WHERE h.subject_type = 'limit' AND h.subject_id = l.id AND h.status = 'APPROVED');

  -- An evaluation finds the terms of its date here, without reading the other versions.
  CREATE INDEX limit_version_by_days
    ON limit_version (structure_id, least(end_date, valid_until), greatest(start_date, effective_date))
    WHERE valid_until IS NOT NULL AND kind IN ('CREATE', 'EDIT');
  CREATE INDEX limit_version_by_former_place ON limit_version USING hash (scope_key)
    WHERE valid_until < DATE '9999-12-31' OR is_dated;
  CREATE INDEX limit_version_with_history ON limit_version (structure_id) WHERE valid_until < DATE '9999-12-31' OR is_dated;
  CREATE INDEX limit_version_dated ON limit_version (id) WHERE is_dated;
  CREATE INDEX limit_version_scheduled ON limit_version (effective_date) WHERE is_scheduled;
  CREATE INDEX limit_version_waiting ON limit_version (id) WHERE waits;
  `,
);
