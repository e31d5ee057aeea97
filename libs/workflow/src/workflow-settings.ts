import {
  duration,
  flag,
  listOf,
  section,
  Settings,
  timeZone,
  wholeNumber,
} from 'countersign/platform/internal';
import { z } from 'zod';

export class WorkflowSettings extends Settings(
  'workflow',
  section({
    processes: listOf(z.string().min(1)).default([]),
    mailCandidates: flag().default(true),
    maxBulkObjects: wholeNumber(1, 1_000_000).default(100_000),
    maxElementsPerStep: wholeNumber(10).default(1000),
    timerRetry: duration().prefault('5m'),
    delegationTimeZone: timeZone().default('UTC'),
  }),
  ['processes'],
) {}
