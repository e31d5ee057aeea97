import { sqlMigration } from 'countersign/platform/internal';

export const workflowMigrations = [
  sqlMigration(
    600,
    'workflow',
    `
    CREATE TABLE workflow_definition (
      key integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      process text NOT NULL,
      version integer NOT NULL,
      xml text NOT NULL,
      created_at timestamptz NOT NULL,
      UNIQUE (process, version)
    );

    -- Definitions are never removed, and a foreign key would make every instance lock the same row.
    CREATE TABLE workflow_instance (
      subject_type text COLLATE "C" NOT NULL,
      subject_id text COLLATE "C" NOT NULL,
      definition_key integer NOT NULL,
      version integer NOT NULL CHECK (version > 0),
      ended boolean NOT NULL,
      due_at timestamptz,
      state json NOT NULL,
      PRIMARY KEY (subject_type, subject_id)
    );
    CREATE INDEX workflow_instance_due ON workflow_instance (due_at) WHERE due_at IS NOT NULL;

    -- The key lets only one step lead to each version of an object.
    CREATE TABLE workflow_history (
      subject_type text COLLATE "C" NOT NULL,
      subject_id text COLLATE "C" NOT NULL,
      version integer NOT NULL,
      at timestamptz NOT NULL,
      user_name text NOT NULL,
      action text NOT NULL,
      previous_status text,
      status text NOT NULL,
      comment text,
      variables json,
      details json,
      PRIMARY KEY (subject_type, subject_id, version)
    );
    `,
  ),
  sqlMigration(
    1420,
    'delegations',
    `
    CREATE TABLE workflow_delegation (
      id text PRIMARY KEY,
      position integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      giver text NOT NULL,
      giver_identity text NOT NULL,
      giver_known_as text[] NOT NULL,
      giver_account_ids text[] NOT NULL,
      delegate_account_ids text[] NOT NULL,
      delegate text NOT NULL,
      delegate_identity text NOT NULL CHECK (delegate_identity <> ALL (giver_known_as)),
      groups text[] NOT NULL CHECK (cardinality(groups) > 0),
      start_date date NOT NULL,
      end_date date NOT NULL CHECK (end_date >= start_date),
      reason text NOT NULL,
      created_at timestamptz NOT NULL,
      ended_by text,
      ended_at timestamptz CHECK ((ended_at IS NULL) = (ended_by IS NULL))
    );
    CREATE INDEX workflow_delegation_received ON workflow_delegation (delegate_identity, end_date) WHERE ended_at IS NULL;

    ALTER TABLE workflow_history ADD COLUMN on_behalf_of text;
    `,
  ),
];
