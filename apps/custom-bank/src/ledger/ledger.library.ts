import { type Library, sqlMigration } from 'countersign/platform';
import { LedgerModule } from './ledger.module.js';
import { PostingEntity } from './posting.entity.js';

/** A library rather than a plain module, because it brings a table. Backups include that table. */
export const ledgerLibrary: Library = {
  name: 'bank-ledger',
  module: LedgerModule,
  entities: [PostingEntity],
  migrations: [
    sqlMigration(
      100_000,
      'bank-ledger',
      `CREATE TABLE bank_posting (
         position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
         task_id text NOT NULL,
         as_of_date date NOT NULL,
         change text NOT NULL
       )`,
    ),
  ],
};
