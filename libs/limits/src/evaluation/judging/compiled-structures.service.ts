import { Injectable } from '@nestjs/common';
import { Catalogue } from 'countersign/cube/internal';
import { type BusinessDate, groupBy } from 'countersign/platform/internal';
import { LRUCache } from 'lru-cache';
import { LimitsRepository } from '../../definitions/inventory/limits.repository.js';
import type { Structure } from '../../definitions/inventory/structure.js';
import { StructuresRepository } from '../../definitions/inventory/structures.repository.js';
import { EvaluationSettings } from '../../settings/evaluation-settings.js';
import { type CompiledStructure, compileStructure } from './compiled-structure.js';

/** Today and the day that is being signed off. */
const DATES_KEPT = 2;

/** Compiles a structure's limits once for each revision and date, and keeps those used most recently. */
@Injectable()
export class CompiledStructuresService {
  private readonly cache: LRUCache<string, CompiledStructure>;
  /** By structure, the dates that were used last, the latest first. */
  private readonly dates = new Map<string, BusinessDate[]>();

  constructor(
    private readonly limits: LimitsRepository,
    private readonly structures: StructuresRepository,
    private readonly catalogue: Catalogue,
    private readonly settings: EvaluationSettings,
  ) {
    this.cache = new LRUCache({
      maxSize: Math.max(1, settings.maxCachedPlaces),
      sizeCalculation: ({ index }) => Math.max(1, index.size),
    });
  }

  /** In the order given. Whatever is not compiled yet is read in one statement. */
  async of(structures: readonly Structure[], date: BusinessDate): Promise<CompiledStructure[]> {
    const found = new Map(structures.map((structure) => [structure, this.recall(structure, date)]));
    const missing = structures.filter((structure) => !found.get(structure));
    for (const compiled of await this.compile(missing, date)) found.set(compiled.structure, compiled);
    return [...found.values()] as CompiledStructure[];
  }

  private async compile(structures: readonly Structure[], date: BusinessDate): Promise<CompiledStructure[]> {
    if (structures.length === 0) return [];
    const activeIds = structures.filter(({ status }) => status === 'ACTIVE').map(({ id }) => id);
    const limits = groupBy(await this.limits.inForce(activeIds, date), (limit) => limit.structureId);
    // Outside a snapshot the limits may be newer than the revision that was read, and must not be kept under it.
    const current = new Map(
      (await this.structures.byIds(activeIds)).map(({ id, revision }) => [id, revision]),
    );
    const all: CompiledStructure[] = [];
    for (const structure of structures) {
      const cube = this.catalogue.findCube(structure.server, structure.cube);
      const compiled = await compileStructure(
        structure,
        limits.get(structure.id) ?? [],
        cube,
        this.settings.maxPlaces,
      );
      if (current.get(structure.id) === structure.revision) this.keep(compiled, date);
      all.push(compiled);
    }
    return all;
  }

  private recall(structure: Structure, date: BusinessDate): CompiledStructure | undefined {
    const compiled = this.cache.get(keyOf(structure, date));
    if (compiled?.structure.revision !== structure.revision) return undefined;
    this.keep(compiled, date);
    return compiled;
  }

  private keep(compiled: CompiledStructure, date: BusinessDate): void {
    const { structure } = compiled;
    const dates = [...new Set([date, ...(this.dates.get(structure.id) ?? [])])];
    for (const older of dates.splice(DATES_KEPT)) this.cache.delete(keyOf(structure, older));
    this.dates.set(structure.id, dates);
    this.cache.set(keyOf(structure, date), compiled);
  }
}

function keyOf(structure: Structure, date: BusinessDate): string {
  return `${date} ${structure.id}`;
}
