import { Injectable } from '@nestjs/common';
import { AsOfDateService } from 'countersign/calendar/internal';
import { Catalogue, type Cube, CubeQueries, type FactSnapshot } from 'countersign/cube/internal';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';
import { type Caller, SYSTEM_CALLER } from 'countersign/security/internal';
import type { CompiledStructure } from '../evaluation/compiled-structure.js';
import { CompiledStructures } from '../evaluation/compiled-structures.js';
import { viewOf } from '../evaluation/level-set-query.js';
import { PlaceAccess } from '../results/place-access.js';

/** One structure with its limits and its facts as an evaluation would now read them: unrestricted. */
export interface StructureReading extends CompiledStructure {
  readonly asOfDate: BusinessDate;
  readonly cube: Cube;
  readonly snapshot: FactSnapshot;
  /** The caller's permissions admit every limit that it has or could have. */
  readonly isWhole: boolean;
}

@Injectable()
export class StructureReadings {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly access: PlaceAccess,
    private readonly asOfDate: AsOfDateService,
    private readonly compiled: CompiledStructures,
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueries,
  ) {}

  /** Gives 404 if the caller may not see the structure. */
  open(structureId: string, date: BusinessDate | undefined, caller: Caller): Promise<StructureReading> {
    return this.unit.snapshot(async () => {
      const { isWhole, ...structure } = await this.access.structure(structureId, caller);
      const asOfDate = await this.asOfDate.evaluable(date);
      const [compiled] = (await this.compiled.of([structure], asOfDate)) as [CompiledStructure];
      const cube = this.catalogue.cube(structure.server, structure.cube);
      const snapshot = await this.queries.snapshot(
        { server: structure.server, view: viewOf(structure) },
        SYSTEM_CALLER,
      );
      return { ...compiled, asOfDate, cube, snapshot, isWhole };
    });
  }
}
