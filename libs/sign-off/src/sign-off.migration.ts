import { sqlMigration } from 'countersign/platform/internal';

export const signOffMigration = sqlMigration(
  1200,
  'sign-off',
  `CREATE TABLE sign_off_definition (
     id uuid PRIMARY KEY,
     name text NOT NULL,
     description text,
     category text,
     workflow_type text NOT NULL,
     workflow_variables jsonb NOT NULL,
     start_date date NOT NULL,
     end_date date CHECK (end_date >= start_date),
     server text NOT NULL,
     cube text NOT NULL,
     store text NOT NULL,
     scope text NOT NULL,
     kpis jsonb NOT NULL,
     linked_dashboard_id text,
     deadline jsonb,
     -- What the process's service tasks have done to it. The status is only the name that the process gives that.
     stage text NOT NULL DEFAULT 'draft' CHECK (stage IN ('draft', 'published', 'archived', 'deleted')),
     status text NOT NULL DEFAULT '',
     version int NOT NULL DEFAULT 0
   );
   CREATE UNIQUE INDEX sign_off_definition_name ON sign_off_definition (name) WHERE stage <> 'deleted';

   CREATE TABLE sign_off_task (
     id uuid PRIMARY KEY,
     definition_id uuid NOT NULL REFERENCES sign_off_definition,
     as_of_date date NOT NULL,
     name text NOT NULL,
     category text,
     server text NOT NULL,
     cube text NOT NULL,
     store text NOT NULL,
     scope text NOT NULL,
     workflow_type text NOT NULL,
     workflow_variables jsonb NOT NULL,
     kpis jsonb NOT NULL,
     due_at timestamptz,
     escalated_at timestamptz,
     status text NOT NULL DEFAULT '',
     version int NOT NULL DEFAULT 0,
     freezes int NOT NULL DEFAULT 0,
     approved boolean NOT NULL DEFAULT false CHECK (freezes > 0 OR NOT approved),
     approvals int NOT NULL DEFAULT 0,
     kpi_verdicts jsonb NOT NULL DEFAULT '[]',
     -- Null while the live facts equal the frozen ones.
     drift_fingerprint text,
     server_state text NOT NULL DEFAULT 'up' CHECK (server_state IN ('up', 'down', 'restoring')),
     UNIQUE (definition_id, as_of_date)
   );
   CREATE INDEX sign_off_task_order ON sign_off_task (as_of_date DESC, name, id);
   CREATE INDEX sign_off_task_open ON sign_off_task (server) WHERE freezes > 0 AND NOT approved;
   CREATE INDEX sign_off_task_waiting ON sign_off_task (server) WHERE server_state <> 'up';
   CREATE INDEX sign_off_task_due ON sign_off_task (due_at) WHERE NOT approved AND escalated_at IS NULL;

   CREATE TABLE sign_off_approval (
     task_id uuid NOT NULL REFERENCES sign_off_task,
     number int NOT NULL,
     approved_by text NOT NULL,
     approved_at timestamptz NOT NULL,
     task_version int,
     seal json NOT NULL,
     adjustments json NOT NULL,
     export_job uuid,
     manifest_digest text,
     exported_at timestamptz CHECK ((exported_at IS NULL) = (manifest_digest IS NULL)),
     PRIMARY KEY (task_id, number)
   );
   CREATE INDEX sign_off_approval_unexported ON sign_off_approval (task_id) WHERE manifest_digest IS NULL;`,
);

export const cancelledTasksMigration = sqlMigration(
  1210,
  'cancelled-sign-off-tasks',
  `ALTER TABLE sign_off_task
     ADD cancelled boolean NOT NULL DEFAULT false CHECK (NOT cancelled OR freezes > 0 AND NOT approved),
     -- The identities of those who chose its approvers after it was started.
     ADD reassigned_by text[] NOT NULL DEFAULT '{}',
     DROP CONSTRAINT sign_off_task_definition_id_as_of_date_key;
   CREATE UNIQUE INDEX sign_off_task_of_date ON sign_off_task (definition_id, as_of_date) WHERE NOT cancelled;
   CREATE INDEX sign_off_task_of_definition ON sign_off_task (definition_id, as_of_date);`,
);
