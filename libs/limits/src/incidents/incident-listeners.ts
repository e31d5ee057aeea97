import { Injectable } from '@nestjs/common';
import { type EntryMethodDecorator, entryMethodDecorator, Registry } from 'countersign/platform/internal';
import type { Limit } from '../definitions/inventory/limit.js';
import type { Structure } from '../definitions/inventory/structure.js';
import type { Incident } from './incident.js';

/** What one evaluation did to one incident. */
export interface IncidentEvent {
  /** `OPENED` also stands for a place that was resolved and is in warning or breach again. */
  readonly kind: 'OPENED' | 'CHANGED' | 'RESOLVED';
  readonly evaluationId: string;
  /** As it is now stored, with its place and the figures that were judged. */
  readonly incident: Incident;
  /** As it was before, unless it is new. */
  readonly previous: Incident | undefined;
  /** The one member of its place on each level that is not totalled. */
  readonly members: Readonly<Record<string, string>>;
  /** The limit that governs the place, as it is now. The value that was judged is the incident's `limitValue`. */
  readonly limit: Limit;
  readonly structure: Structure;
}

/**
 * Runs in the evaluation's transaction, with a batch of one structure's events. If it throws, the whole evaluation is
 * undone. It hears of every place, whoever asked for the evaluation.
 */
export type IncidentListener = (events: readonly IncidentEvent[]) => void | Promise<void>;

/**
 * Whoever must hear of the incidents that evaluations open, change and resolve.
 *
 * @example listeners.register('tickets', (events) => tickets.raise(events.filter(({ kind }) => kind === 'OPENED')));
 */
@Injectable()
export class IncidentListeners extends Registry<IncidentListener> {
  constructor() {
    super('incident listener');
  }
}

/** Registers a method to hear of incidents. */
export function IncidentListener(key: string): EntryMethodDecorator<IncidentListener> {
  return entryMethodDecorator(IncidentListeners, (registry, entry: IncidentListener) =>
    registry.register(key, entry),
  );
}
