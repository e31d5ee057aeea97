import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type BusinessDate, forEachInTurns, UnitOfWork } from 'countersign/platform/internal';
import { groupsOf, IncidentSettings } from '../incidents/incident-settings.js';
import type { PlaceResult } from '../judging/place-judge.js';
import type { Structure } from '../structures/structure.js';
import { Alerts, listOfNames } from './alerts.js';

/** Tells the reviewers of places that could not be judged. The same errors again on the same date send no mail. */
@Injectable()
export class ErrorAlerts {
  constructor(
    private readonly alerts: Alerts,
    private readonly unit: UnitOfWork,
    private readonly settings: IncidentSettings,
  ) {}

  /** Answers with a fingerprint of the errors, to be stored with the structure's results. */
  async raise(
    evaluationId: string,
    structure: Structure,
    asOfDate: BusinessDate,
    errors: readonly PlaceResult[],
  ): Promise<string | undefined> {
    if (errors.length === 0) return undefined;
    const fingerprint = await fingerprintOf(errors);
    const [last] = await this.unit.query<{ fingerprint: string | null }>(
      `SELECT error_digest AS fingerprint FROM limit_evaluation_part
       WHERE structure_id = $1 AND as_of_date = $2 ORDER BY id DESC LIMIT 1`,
      [structure.id, asOfDate],
    );
    if (last?.fingerprint === fingerprint) return fingerprint;
    const addressing = { groups: listOfNames(groupsOf(structure, this.settings).Reviewers) };
    const shared = {
      digest: evaluationId,
      kind: 'error',
      addressing,
      structureId: structure.id,
      asOfDate,
    } as const;
    await this.alerts.raise(errors.map((error) => ({ ...error, ...shared })));
    return fingerprint;
  }
}

/** A sum of hashes, because the engine gives places in no fixed order. */
async function fingerprintOf(errors: readonly PlaceResult[]): Promise<string> {
  let sum = 0n;
  await forEachInTurns(errors, ({ limitId, location }) => {
    sum += createHash('sha256').update(`${limitId}\0${location}`).digest().readBigUInt64BE();
  });
  return sum.toString(16);
}
