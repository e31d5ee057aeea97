import { sqlMigration } from '../database/migration.js';

export const jobMigrations = [
  sqlMigration(
    100,
    'create-jobs',
    `CREATE TABLE job (
       id uuid PRIMARY KEY,
       position bigint GENERATED ALWAYS AS IDENTITY,
       kind text NOT NULL,
       payload json NOT NULL,
       owner text,
       priority integer NOT NULL,
       coalesce_key text,
       request_id text,
       status text NOT NULL DEFAULT 'QUEUED'
         CHECK (status IN ('QUEUED', 'RUNNING', 'COMPLETED', 'FAILED', 'CANCELLED')),
       run_at timestamptz NOT NULL,
       attempts integer NOT NULL DEFAULT 0,
       server_id integer,
       progress json,
       result json,
       error json,
       created_at timestamptz NOT NULL,
       finished_at timestamptz
     );
     CREATE INDEX job_queued ON job (priority DESC, position) WHERE status = 'QUEUED';
     CREATE INDEX job_running ON job (server_id) WHERE status = 'RUNNING';
     CREATE INDEX job_finished ON job (finished_at) WHERE finished_at IS NOT NULL;
     CREATE TABLE job_schedule (
       kind text PRIMARY KEY,
       pattern text NOT NULL,
       next_run_at timestamptz NOT NULL
     );`,
  ),
];
