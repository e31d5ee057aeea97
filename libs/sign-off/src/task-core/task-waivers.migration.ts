import { sqlMigration } from 'countersign/platform/internal';

export const taskWaiversMigration = sqlMigration(
  1532,
  'sign-off-waivers',
  `ALTER TABLE sign_off_task ADD waivers jsonb NOT NULL DEFAULT '[]';
   ALTER TABLE sign_off_approval ADD waivers jsonb NOT NULL DEFAULT '[]';`,
);
