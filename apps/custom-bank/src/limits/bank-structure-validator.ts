import { Injectable } from '@nestjs/common';
import { Catalogue, findLevel } from 'countersign/cube';
import { LimitStructureValidator, type StructureCandidate, type ValidationRun } from 'countersign/limits';

/** Replaces the default validator. Names may repeat at this bank, but a measure must be in the reviewed model. */
@Injectable()
export class BankStructureValidator extends LimitStructureValidator {
  constructor(private readonly catalogue: Catalogue) {
    super();
  }

  validate(structures: readonly StructureCandidate[], run: ValidationRun<StructureCandidate>): void {
    for (const structure of structures) {
      const cube = this.catalogue.findCube(structure.server, structure.cube);
      const action = 'Ask model validation to add it.';
      if (!cube?.measures.has(structure.measure)) {
        run.fail(structure, {
          field: 'measure',
          reason: `${structure.measure} is not a reviewed measure.`,
          action,
        });
      } else if (!structure.scopeKeys.every((key) => findLevel(cube, key))) {
        run.fail(structure, { field: 'scopeKeys', reason: 'A scope key is not a reviewed level.', action });
      }
    }
  }
}
