import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type BusinessDate, forEachYielding } from 'countersign/platform/internal';
import type { Structure } from '../../definitions/inventory/structure.js';
import { EvaluationsRepository } from '../../evaluation/results/evaluations.repository.js';
import type { PlaceResult } from '../../rules/place-judge.js';
import { groupsOf, IncidentSettings } from '../../settings/incident-settings.js';
import { listOfNames } from './alert.js';
import { AlertsRepository } from './alerts.repository.js';

/** Tells the reviewers of places that could not be judged. The same errors again on the same date send no mail. */
@Injectable()
export class ErrorAlertsService {
  constructor(
    private readonly alerts: AlertsRepository,
    private readonly evaluations: EvaluationsRepository,
    private readonly settings: IncidentSettings,
  ) {}

  /** Answers with a fingerprint of the errors, to be stored with the structure's results. */
  async raise(
    evaluationId: string,
    structure: Structure,
    asOfDate: BusinessDate,
    errors: readonly PlaceResult[],
  ): Promise<string | null> {
    if (errors.length === 0) return null;
    const fingerprint = await fingerprintOf(errors);
    const last = await this.evaluations.lastErrorDigest(structure.id, asOfDate);
    if (last === fingerprint) return fingerprint;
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
  await forEachYielding(errors, ({ limitId, location }) => {
    sum += createHash('sha256').update(`${limitId}\0${location}`).digest().readBigUInt64BE();
  });
  return sum.toString(16);
}
