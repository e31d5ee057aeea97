import { sqlMigration } from 'countersign/platform';

export const securityMigrations = [
  sqlMigration(
    300,
    'security',
    `CREATE TABLE server_key (
       only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
       secret text NOT NULL
     );`,
  ),
];
