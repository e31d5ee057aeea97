import { sqlMigration } from 'countersign/platform/internal';

export const extractionMigration = sqlMigration(
  1300,
  'create-extractions',
  `CREATE TABLE extraction_task (
     id uuid PRIMARY KEY,
     position bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
     kind text NOT NULL CHECK (kind IN ('ORDER', 'DRILLTHROUGH')),
     name text NOT NULL,
     priority text NOT NULL,
     owner text NOT NULL,
     submitted_at timestamptz NOT NULL,
     outcome json
   );
   CREATE INDEX extraction_task_owner ON extraction_task (owner, position);
   CREATE TABLE extraction_template (
     name text PRIMARY KEY,
     template json NOT NULL
   );`,
);
