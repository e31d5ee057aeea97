import { Injectable } from '@nestjs/common';
import { Catalogue } from 'countersign/cube/internal';
import { type BusinessDate, groupBy } from 'countersign/platform/internal';
import { LimitReader } from '../limits/limit-reader.js';
import { StructureReader } from '../structures/structure-reader.js';
import type { Structure } from '../structures/structure.js';
import { type CompiledStructure, compileStructure } from './compiled-structure.js';
import { EvaluationSettings } from './evaluation-settings.js';

/** Compiles a structure's limits once for each revision and date, and keeps those used most recently. */
@Injectable()
export class CompiledStructures {
  /** In the order of their last use. */
  private readonly cache = new Map<string, CompiledStructure>();

  constructor(
    private readonly limits: LimitReader,
    private readonly structures: StructureReader,
    private readonly catalogue: Catalogue,
    private readonly settings: EvaluationSettings,
  ) {}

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
    this.trim();
    return all;
  }

  private recall(structure: Structure, date: BusinessDate): CompiledStructure | undefined {
    const compiled = this.cache.get(keyOf(structure, date));
    if (compiled?.structure.revision !== structure.revision) return undefined;
    this.keep(compiled, date);
    return compiled;
  }

  private keep(compiled: CompiledStructure, date: BusinessDate): void {
    const key = keyOf(compiled.structure, date);
    this.cache.delete(key);
    this.cache.set(key, compiled);
  }

  private trim(): void {
    const dates = new Map<string, number>();
    let places = 0;
    for (const [key, { structure, index }] of [...this.cache].reverse()) {
      const count = (dates.get(structure.id) ?? 0) + 1;
      const fits = count <= DATES_KEPT && places + index.size <= this.settings.maxCachedPlaces;
      if (!fits) this.cache.delete(key);
      else places += index.size;
      dates.set(structure.id, count);
    }
  }
}

/** Today and the day that is being signed off. */
const DATES_KEPT = 2;

function keyOf(structure: Structure, date: BusinessDate): string {
  return `${date} ${structure.id}`;
}
