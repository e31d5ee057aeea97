import { Module } from '@nestjs/common';
import { type Library, sqlMigration } from 'countersign/platform';
import { LedgerController } from './ledger.controller.js';
import { Postings } from './postings.js';

@Module({ controllers: [LedgerController], providers: [Postings] })
class LedgerModule {}

/** A library rather than a plain module, because it brings a table. Backups include that table. */
export const ledgerLibrary: Library = {
  name: 'bank-ledger',
  module: LedgerModule,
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
