import { sqlMigration } from 'countersign/platform/internal';

// Results that were stored before this have seen no change, and none has been counted yet, so they start as current.
export const inputChangesMigration = sqlMigration(
  1060,
  'input changes',
  `
  CREATE TABLE limit_change_count (
    structure_id text COLLATE "C" NOT NULL,
    start_date date NOT NULL,
    end_date date NOT NULL CHECK (end_date >= start_date),
    changes bigint NOT NULL DEFAULT 1,
    PRIMARY KEY (structure_id, start_date, end_date)
  );

  CREATE TABLE limit_fact_change_count (
    server text NOT NULL,
    cube text NOT NULL,
    as_of_date date NOT NULL,
    view text NOT NULL CHECK (view IN ('live', 'approved')),
    changes bigint NOT NULL DEFAULT 1,
    PRIMARY KEY (server, cube, as_of_date, view)
  );

  ALTER TABLE limit_evaluation_part
    ADD limit_changes bigint NOT NULL DEFAULT 0,
    ADD fact_changes bigint NOT NULL DEFAULT 0;
  `,
);
