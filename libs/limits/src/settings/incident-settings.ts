import { byteSize, listOf, section, Settings, wholeNumber } from 'countersign/platform/internal';
import { z } from 'zod';

const groups = listOf(z.string().min(1)).refine((list) => list.length > 0, 'Name at least one group.');

export class IncidentSettings extends Settings(
  'limits.incidents',
  section({
    reviewers: groups.default(['USERS', 'MANAGERS']),
    supervisors: groups.default(['MANAGERS']),
    maxAttachmentSize: byteSize().prefault('20MB'),
    maxAttachments: wholeNumber().default(100),
  }),
) {}

/** The groups who review a structure's incidents, and those to whom they escalate. Its own parameters come first. */
export function groupsOf(
  { workflowParameters }: { readonly workflowParameters: Readonly<Record<string, string>> },
  settings: IncidentSettings,
): { Reviewers: string; Supervisors: string } {
  return {
    Reviewers: workflowParameters.Reviewers || settings.reviewers.join(','),
    Supervisors: workflowParameters.Supervisors || settings.supervisors.join(','),
  };
}
