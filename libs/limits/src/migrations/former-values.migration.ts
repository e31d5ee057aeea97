import { sqlMigration } from 'countersign/platform/internal';

// Each row holds the values that an object had up to a version. No earlier export has a version, so none are needed
// from before this.
export const formerValuesMigration = sqlMigration(
  1080,
  'former values',
  `
  CREATE TABLE limit_former_values (
    kind text NOT NULL CHECK (kind IN ('limit', 'structure')),
    id text COLLATE "C" NOT NULL,
    last_version integer NOT NULL,
    fields json NOT NULL,
    PRIMARY KEY (kind, id, last_version)
  );
  `,
);
