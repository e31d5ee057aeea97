import { Injectable } from '@nestjs/common';
import {
  Catalogue,
  type Cube,
  FactStatesService,
  findLevel,
  KnownMembersService,
  NO_MEMBER,
  parseScope,
} from 'countersign/cube/internal';
import { forEachYielding, groupBy, Problem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Proposed, Remark } from './remark.js';

/** By Scope Key and member, the limits that name it. */
type Namings = Map<string, Map<string, Proposed[]>>;

/** Finds the members in scopes that nothing knows. A limit on a misspelt member never breaches. */
@Injectable()
export class UnknownMembersService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly members: KnownMembersService,
    private readonly states: FactStatesService,
  ) {}

  async among(limits: readonly Proposed[], caller: Caller): Promise<Remark[]> {
    const remarks: Remark[][] = [];
    const cubeOf = ({ structure }: Proposed): Cube | undefined =>
      this.catalogue.findCube(structure.server, structure.cube);
    for (const [cube, own] of groupBy(limits, cubeOf)) {
      if (!cube) continue;
      const { parts } = await this.states.read(cube.server);
      // Before the first load every member is new.
      if (parts.length === 0) continue;
      const hasFacts = parts.some(({ store }) => store === cube.store.name);
      for (const [key, naming] of await namingsOf(own)) {
        const found = await this.onLevel(cube, key, naming, caller);
        remarks.push(found.filter(({ isNearOne }) => hasFacts || isNearOne));
      }
    }
    return remarks.flat();
  }

  private async onLevel(
    cube: Cube,
    key: string,
    naming: ReadonlyMap<string, readonly Proposed[]>,
    caller: Caller,
  ): Promise<(Remark & { isNearOne?: boolean })[]> {
    const level = findLevel(cube, key);
    if (!level || level.liveMember !== undefined || level.field.column === cube.store.asOfField) return [];
    try {
      const unknown = await this.members.unknownAmong(cube, level.name, naming.keys(), caller);
      return [...unknown].flatMap(([member, nearest]) => {
        const advice =
          nearest === undefined ? 'Check its spelling, unless it is new.' : `Did you mean "${nearest}"?`;
        const text = `No fact or reference row that you may see has the ${key} "${member}". ${advice}`;
        return (naming.get(member) ?? []).map((limit) => ({ limit, text, isNearOne: nearest !== undefined }));
      });
    } catch (error) {
      // Limits can be proposed and approved while an engine is down.
      if (!(error instanceof Problem)) throw error;
      const text = `The members of ${key} could not be checked. ${error.message}`;
      return [...new Set([...naming.values()].flat())].map((limit) => ({ limit, text }));
    }
  }
}

async function namingsOf(limits: readonly Proposed[]): Promise<Namings> {
  const namings: Namings = new Map();
  await forEachYielding(limits, (limit) => {
    for (const { level, members } of parseScope(limit.scope)) {
      for (const member of members) {
        if (member === NO_MEMBER) continue;
        const naming = namings.get(level) ?? new Map<string, Proposed[]>();
        namings.set(level, naming);
        const others = naming.get(member);
        if (others) others.push(limit);
        else naming.set(member, [limit]);
      }
    }
  });
  return namings;
}
