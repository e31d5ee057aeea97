import { sqlMigration } from 'countersign/platform/internal';

// Rows are never removed, so an ID is never free to be used again.
export const limitsMigration = sqlMigration(
  1000,
  'limits',
  `
  CREATE SEQUENCE limit_structure_revision;
  CREATE SEQUENCE limit_structure_number;
  CREATE SEQUENCE limit_number;

  CREATE TABLE limit_structure (
    id text COLLATE "C" PRIMARY KEY CHECK (id <> ''),
    name text NOT NULL CHECK (name <> ''),
    group_name text,
    comment text,
    server text NOT NULL,
    cube text NOT NULL,
    measure text NOT NULL,
    scope_keys text[] NOT NULL CHECK (cardinality(scope_keys) > 0),
    polling_frequency text NOT NULL CHECK (polling_frequency IN ('EOD', 'INTRADAY')),
    kpi_type text NOT NULL CHECK (kpi_type IN ('GREATER_THAN', 'LESS_THAN')),
    absolute_value boolean NOT NULL,
    warning_threshold numeric CHECK (warning_threshold BETWEEN 0 AND 100),
    workflow_type text NOT NULL,
    workflow_parameters jsonb NOT NULL,
    exception_workflow text NOT NULL,
    dashboard_id text,
    status text NOT NULL DEFAULT 'ACTIVE' CHECK (status IN ('ACTIVE', 'DELETED', 'EXPIRED')),
    version integer NOT NULL DEFAULT 1,
    revision bigint NOT NULL DEFAULT nextval('limit_structure_revision')
  );

  CREATE TABLE limit_definition (
    id text COLLATE "C" PRIMARY KEY CHECK (id <> ''),
    structure_id text COLLATE "C" NOT NULL,
    name text,
    scope text NOT NULL,
    limit_value numeric NOT NULL,
    limit_type text NOT NULL CHECK (limit_type IN ('OFFICIAL', 'TEMPORARY')),
    start_date date NOT NULL,
    end_date date CHECK (end_date >= start_date),
    source_limit_id text COLLATE "C",
    precedence integer NOT NULL,
    lifecycle text NOT NULL CHECK (lifecycle IN ('PROPOSED', 'LIVE', 'DELETED', 'EXPIRED')),
    status text NOT NULL,
    version integer NOT NULL,
    proposal json CHECK (proposal IS NULL OR lifecycle IN ('PROPOSED', 'LIVE')),
    -- These are derived from the scope and from the proposal's, for permissions and for finding neighbours.
    scope_members jsonb,
    scope_key text,
    proposed_scope_key text,
    is_aggregated boolean NOT NULL DEFAULT false
  );
  CREATE INDEX limit_definition_by_structure ON limit_definition (structure_id);

  -- A foreign key would look the structure up once for each row of an import. A limit never changes its structure.
  CREATE FUNCTION refuse_limit_without_structure() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      IF EXISTS (SELECT structure_id FROM added EXCEPT SELECT id FROM limit_structure) THEN
        RAISE foreign_key_violation USING MESSAGE = 'A limit must belong to a structure.';
      END IF;
      RETURN NULL;
    END
  $$;
  CREATE TRIGGER has_structure AFTER INSERT ON limit_definition REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_limit_without_structure();
  `,
);
