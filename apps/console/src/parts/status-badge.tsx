import {
  Check,
  Circle,
  CircleDot,
  CircleHelp,
  Clock,
  Eye,
  Lock,
  type LucideIcon,
  OctagonAlert,
  TriangleAlert,
  X,
} from 'lucide-react';
import type { ReactNode } from 'react';
import classes from './parts.module.css';
import { wordsOf } from './words';

export type Tone = 'good' | 'warn' | 'bad' | 'unknown' | 'busy' | 'plain';

const LOOKS: readonly (readonly [Tone, LucideIcon, string[]])[] = [
  [
    'good',
    Check,
    ['PASS', 'APPROVED', 'RESOLVED', 'ACTIVE', 'PUBLISHED', 'EXECUTED', 'SUCCEEDED', 'COMPLETED'],
  ],
  ['good', CircleDot, ['CONNECTED']],
  ['warn', TriangleAlert, ['WARNING', 'DRIFTED']],
  ['bad', OctagonAlert, ['BREACH', 'BREACHED', 'FAILED', 'DISCONNECTED', 'ESCALATED']],
  ['bad', Clock, ['LATE']],
  ['bad', X, ['REJECTED']],
  ['unknown', CircleHelp, ['NO_DATA', 'NO_LIMIT', 'NOT_EVALUATED']],
  ['unknown', X, ['ERROR']],
  ['unknown', Clock, ['INCOMPLETE']],
  ['warn', Clock, ['AWAITED']],
  ['warn', Circle, ['WAIVED']],
  ['good', Check, ['ARRIVED']],
  ['busy', Eye, ['REVIEWED']],
  [
    'busy',
    Clock,
    [
      'INITIALIZED',
      'EDIT',
      'PENDING',
      'PENDING_DELETION',
      'PENDING_SECOND_APPROVAL',
      'PENDING_REOPENING',
      'QUEUED',
    ],
  ],
  ['plain', CircleDot, ['INITIATED', 'RUNNING']],
  ['plain', Lock, ['RESTRICTED']],
];

/** A customer's workflow may have statuses of its own, which look plain. */
export function lookOf(status: string): { tone: Tone; Icon: LucideIcon } {
  const [tone, Icon] = LOOKS.find(([, , statuses]) => statuses.includes(status)) ?? ['plain', Circle];
  return { tone, Icon };
}

/** A status by word, shape and colour at once. */
export function StatusBadge({ status, label }: { status: string; label?: string }): ReactNode {
  const { tone, Icon } = lookOf(status);
  return (
    <span className={classes.badge} data-tone={tone}>
      <Icon size={12} strokeWidth={2.5} aria-hidden />
      {label ?? wordsOf(status)}
    </span>
  );
}
