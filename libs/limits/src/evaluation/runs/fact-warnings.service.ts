import { Injectable } from '@nestjs/common';
import { Catalogue } from 'countersign/cube/internal';
import { type BusinessDate, ControlsService, UnitOfWork } from 'countersign/platform/internal';
import type { Structure } from '../../definitions/inventory/structure.js';
import type { EvaluationRun } from '../results/evaluation.js';
import { EvaluationWarnings } from './evaluation-warnings.js';

/** Says where the facts that an evaluation has read may be missing or out of date. */
@Injectable()
export class FactWarningsService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly warnings: EvaluationWarnings,
    private readonly catalogue: Catalogue,
    private readonly controls: ControlsService,
  ) {}

  /** A feed that has not come looks like positions that were closed, and a review would close their breaches. */
  onMissingFacts(store: string, date: BusinessDate): string {
    const incidents = this.controls.isStrict
      ? 'Their open incidents stay open.'
      : 'A review closes their open incidents, which with controls.strict would stay open.';
    return `${store} has no facts for ${date}, so its limits were not judged. ${incidents}`;
  }

  async onApprovedFigures(
    structure: Structure,
    { asOfDate, warningsByCube }: EvaluationRun,
  ): Promise<readonly string[]> {
    const cube = this.catalogue.findCube(structure.server, structure.cube);
    if (!cube || structure.pollingFrequency !== 'EOD') return [];
    const figures = { server: cube.server, cube: cube.name, store: cube.store.name, asOfDate };
    const warnings =
      warningsByCube.get(cube) ??
      (await this.unit
        .attempt(() => this.warnings.of(figures))
        .catch(() => [
          `It could not be checked whether the approved figures of ${cube.name} are up to date.`,
        ]));
    warningsByCube.set(cube, warnings);
    return warnings;
  }
}
