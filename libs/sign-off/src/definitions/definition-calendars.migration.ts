import { sqlMigration } from 'countersign/platform/internal';

export const definitionCalendarsMigration = sqlMigration(
  1510,
  'sign-off-definition-calendars',
  `ALTER TABLE sign_off_definition
     ADD calendar text,
     -- The as-of date for which its calendar last gave it tasks.
     ADD planned_through date;`,
);
