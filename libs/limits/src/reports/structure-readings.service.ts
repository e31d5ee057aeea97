import { Injectable } from '@nestjs/common';
import { AsOfDateService } from 'countersign/calendar/internal';
import { Catalogue, type Cube, CubeQueriesService, type FactSnapshot } from 'countersign/cube/internal';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';
import { type Caller, SYSTEM_CALLER } from 'countersign/security/internal';
import { VisibleStructuresRepository } from '../definitions/inventory/visible-structures.repository.js';
import type { CompiledStructure } from '../evaluation/judging/compiled-structure.js';
import { CompiledStructuresService } from '../evaluation/judging/compiled-structures.service.js';
import { viewOf } from '../evaluation/judging/level-set-query.js';

/** One structure with its limits and its facts as an evaluation would now read them: unrestricted. */
export interface StructureReading extends CompiledStructure {
  readonly asOfDate: BusinessDate;
  readonly cube: Cube;
  readonly snapshot: FactSnapshot;
  /** The caller's permissions admit every limit that it has or could have. */
  readonly isWhole: boolean;
}

@Injectable()
export class StructureReadingsService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly structures: VisibleStructuresRepository,
    private readonly asOfDate: AsOfDateService,
    private readonly compiled: CompiledStructuresService,
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueriesService,
  ) {}

  /** Gives 404 if the caller may not see the structure. */
  open(structureId: string, date: BusinessDate | undefined, caller: Caller): Promise<StructureReading> {
    return this.unit.inSnapshot(async () => {
      const { isWhole, ...structure } = await this.structures.byId(structureId, caller);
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
