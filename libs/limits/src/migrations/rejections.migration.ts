import { sqlMigration } from 'countersign/platform/internal';

// A proposal that waits was rejected if its history has a rejection with no edit, deletion or approval after it.
export const rejectionsMigration = sqlMigration(
  1070,
  'rejections',
  `
  UPDATE limit_definition l
  SET proposal = (l.proposal::jsonb || jsonb_build_object('rejection', jsonb_build_object(
    'rejectedBy', step.user_name,
    'rejectedAt', to_char(step.at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'),
    'comment', step.comment)))::json
  FROM workflow_history step
  WHERE l.proposal IS NOT NULL AND step.subject_type = 'limit' AND step.subject_id = l.id AND step.action = 'REJECTED'
    AND NOT EXISTS (
      SELECT FROM workflow_history later
      WHERE later.subject_type = 'limit' AND later.subject_id = l.id AND later.version > step.version
        AND later.action IN ('REJECTED', 'EDITED', 'DELETE', 'APPROVED'));
  `,
);
