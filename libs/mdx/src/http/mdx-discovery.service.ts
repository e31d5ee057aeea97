import { Injectable } from '@nestjs/common';
import {
  CaptionsService,
  Catalogue,
  COUNT_MEASURE,
  type Cube,
  CubeMeasuresService,
  CubeQueriesService,
  type Dimension,
  type FactSnapshot,
  MemberOrderService,
  VIEW_NAMES,
} from 'countersign/cube/internal';
import type { Caller } from 'countersign/security/internal';
import { MEASURES } from '../members/member-tree.js';
import { SnapshotFacts } from '../facts/snapshot-facts.js';

const CONTEXT_VALUES = [
  {
    name: 'queriesTimeLimit',
    type: 'INTEGER',
    description: 'The seconds after which the query is cancelled.',
  },
  { name: 'subCubeProperties', type: 'STRING', description: 'A scope that narrows the cube.' },
  { name: 'server', type: 'STRING', description: 'The server, where two have a cube of one name.' },
  { name: 'view', type: 'STRING', description: `One of ${VIEW_NAMES.join(', ')}.` },
  { name: 'task', type: 'STRING', description: 'The sign-off task whose facts alone are read.' },
  { name: 'branch', type: 'STRING', description: 'A what-if branch.' },
];

/** Describes the cubes in the shape of Atoti's data model. Each server is a catalog. */
@Injectable()
export class MdxDiscoveryService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueriesService,
    private readonly measures: CubeMeasuresService,
    private readonly order: MemberOrderService,
    private readonly captions: CaptionsService,
  ) {}

  async describe(caller: Caller): Promise<object> {
    const catalogs = [];
    for (const server of this.catalogue.servers) {
      const snapshot = await this.queries.snapshot({ server: server.name }, caller);
      const cubes = [];
      for (const cube of server.cubes.values()) cubes.push(await this.describeCube(cube, snapshot));
      catalogs.push({ name: server.name, cubes });
    }
    return { catalogs, contextValues: CONTEXT_VALUES };
  }

  private async describeCube(cube: Cube, snapshot: FactSnapshot): Promise<object> {
    const measures = [...(await this.measures.of(cube)).values()];
    const facts = new SnapshotFacts(cube, [], { snapshot, order: this.order, captions: this.captions });
    const defaultMembers = [
      { dimension: MEASURES, hierarchy: MEASURES, path: [COUNT_MEASURE], captionPath: [COUNT_MEASURE] },
    ];
    for (const hierarchy of cube.dimensions.flatMap(({ hierarchies }) => hierarchies)) {
      const name = hierarchy.slicing ? await facts.defaultMember(hierarchy) : undefined;
      for (const { path, captions } of name === undefined ? [] : await facts.members(hierarchy, 1, [name])) {
        defaultMembers.push({
          dimension: hierarchy.dimension,
          hierarchy: hierarchy.name,
          path: [...path],
          captionPath: [...captions],
        });
      }
    }
    return {
      ...named(cube.name),
      measures: measures.map((measure) => {
        const { name, kind } = measure;
        const isCount = kind === 'count' || kind === 'distinct-count';
        return {
          ...named(name),
          formatString: this.captions.formatString(measure),
          type: isCount ? 'long' : 'double',
          visible: true,
        };
      }),
      dimensions: cube.dimensions.map(describeDimension),
      kpis: [],
      sets: [],
      defaultMembers,
      contextValues: [],
      measureGroups: [],
    };
  }
}

function describeDimension({ name, type, hierarchies }: Dimension): object {
  return {
    ...named(name),
    type,
    defaultHierarchy: hierarchies[0]?.name,
    visible: true,
    hierarchies: hierarchies.map((hierarchy) => ({
      ...named(hierarchy.name),
      slicing: hierarchy.slicing,
      visible: true,
      levels: [
        ...(hierarchy.slicing ? [] : [{ ...named('ALL'), type: 'ALL' }]),
        ...hierarchy.levels.map((level) => ({ ...named(level.caption), type: level.type })),
      ],
    })),
  };
}

function named(name: string): { name: string; caption: string } {
  return { name, caption: name };
}
