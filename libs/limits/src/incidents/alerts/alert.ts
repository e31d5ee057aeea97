import type { BusinessDate } from 'countersign/platform/internal';

export const SEND_DIGEST = 'send-limit-alerts';

export type AlertKind = 'breach' | 'escalation' | 'error';

export interface Addressing {
  readonly groups: readonly string[];
  readonly users?: readonly string[];
  /** Plain addresses. No permissions are known for them, so they are told everything. */
  readonly to?: readonly string[];
  readonly subject?: string;
}

/** One line of a mail. */
export interface Alert {
  /** Alerts with the same digest, such as an evaluation's ID, reach each recipient in one mail. */
  readonly digest: string;
  readonly kind: AlertKind;
  readonly addressing: Addressing;
  readonly structureId: string;
  readonly limitId: string;
  readonly location: string;
  readonly asOfDate: BusinessDate;
  readonly value: string | null;
  readonly limitValue: string;
  readonly utilization: string | null;
  /** Why the place has no figure, or why its figure may yet change. */
  readonly error: string | null;
}

export function listOfNames(text: string | undefined): string[] {
  return (text ?? '')
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean);
}
