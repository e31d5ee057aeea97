import { Injectable, type StreamableFile } from '@nestjs/common';
import { forEachYielding, InvalidProblem, type Page } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { CaptionsService } from '../captions/captions.service.js';
import type { Format } from '../captions/formatters.js';
import { withinDeadline } from '../engine/query-deadline.js';
import { collectRows } from '../engine/text-rows.js';
import { CubeMeasuresService } from '../measures/cube-measures.service.js';
import { pageWithin } from '../metadata/page-within.js';
import { resolveMeasure } from '../model/build-measures.js';
import { Catalogue } from '../model/catalogue.js';
import { printFieldType } from '../model/field-type.js';
import type { Cube } from '../model/model.js';
import { resolveLevel } from '../model/resolve-names.js';
import { type Scope, scopeOfMembers } from '../scopes/index.js';
import { CubeSettings } from '../settings/cube-settings.js';
import { CubeQueriesService } from './cube-queries.service.js';
import type { FactFilter } from './cube-query.js';
import { readableField } from './fact-rows.js';
import { queryAnswer } from './query-answer.js';
import type {
  DrillThroughAnswer,
  DrillThroughRequest,
  FactsRequest,
  MemberAnswer,
  MemberRequest,
  QueryAnswer,
  QueryRequest,
} from './query.dto.js';

type OnCube<Request> = Request & { server: string; cube: string; signal: AbortSignal };

/** Answers users' own queries, within the bounds that hold for them. */
@Injectable()
export class AdHocQueriesService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueriesService,
    private readonly measures: CubeMeasuresService,
    private readonly captions: CaptionsService,
    private readonly settings: CubeSettings,
  ) {}

  async cells(request: OnCube<QueryRequest>, caller: Caller): Promise<QueryAnswer | StreamableFile> {
    const { levels = [], measures, formatted } = request;
    refuseSharedName(levels, measures);
    const query = { ...request, ...filterOf(request), ordered: true, interactive: true };
    const snapshot = await this.queries.snapshot(query, caller);
    const cells = await snapshot.cells(query);
    const formats = formatted ? await this.formatsOf(request) : undefined;
    const unsignedFacts = await snapshot.unsignedFacts(query);
    return queryAnswer(cells, levels, measures, { formats, unsignedFacts });
  }

  /** Finds a level's members by a part of their name, their caption or one of their properties, whatever its case. */
  async members(request: OnCube<MemberRequest>, caller: Caller): Promise<Page<MemberAnswer>> {
    const { server, cube, search = '' } = request;
    const level = resolveLevel(this.catalogue.cube(server, cube), request.level);
    // The engine knows no captions. Where they are the names, it can search a level that is too large to list.
    const inEngine = level.field.type.kind === 'string' && level.formatter === undefined;
    const containing = inEngine && search !== '' ? search : undefined;
    const query = { ...filterOf(request), levels: [level.name], containing };
    const members = await (await this.queries.snapshot(request, caller)).members(query);
    const captionOf = this.captions.ofMembers(level);
    const sought = search.toLowerCase();
    const found: MemberAnswer[] = [];
    await forEachYielding(members, ({ path: [name = ''], properties }) => {
      const caption = captionOf(name);
      const texts = [name, caption, ...Object.values(properties)];
      if (inEngine || texts.some((each) => each?.toLowerCase().includes(sought)))
        found.push({ name, caption, properties });
    });
    return pageWithin(found, request);
  }

  /** The first facts behind a cell, in the order of their key. */
  async drillThrough(request: OnCube<DrillThroughRequest>, caller: Caller): Promise<DrillThroughAnswer> {
    const query = { ...filterOf(request), fields: request.fields, limit: request.limit };
    const snapshot = await this.queries.snapshot(request, caller);
    const cube = this.catalogue.cube(request.server, request.cube);
    const names = query.fields?.length ? [...new Set(query.fields)] : ownFields(cube);
    const fields = names.map((name) => ({ name, type: printFieldType(readableField(cube, name).type) }));
    const limit = Math.min(query.limit, Math.floor(this.settings.maxCells / names.length));
    const rows = await withinDeadline(this.settings.queryTimeout, query.signal, (signal) =>
      collectRows(snapshot.facts({ ...query, fields: names, limit: limit + 1, ordered: true, signal })),
    );
    return {
      fields,
      rows: rows
        .slice(0, limit)
        .map((row) => Object.fromEntries(names.map((name, at) => [name, row[at] ?? null]))),
      truncated: rows.length > limit,
      unsignedFacts: await snapshot.unsignedFacts(query),
    };
  }

  private async formatsOf(request: OnCube<QueryRequest>): Promise<Format[]> {
    const cube = this.catalogue.cube(request.server, request.cube);
    const known = await this.measures.of(cube);
    return [
      ...(request.levels ?? []).map((name) => this.captions.ofMembers(resolveLevel(cube, name))),
      ...request.measures.map((name) => this.captions.ofValues(resolveMeasure(known, name))),
    ];
  }
}

function filterOf({ cube, asOfDate, scope, members, signal }: OnCube<FactsRequest>): FactFilter {
  return { cube, asOfDate, scope, anyOf: members && [[placeOf(members)]], signal };
}

function placeOf(members: Record<string, unknown>): Scope {
  const wrong = Object.keys(members).find((level) => typeof members[level] !== 'string');
  if (wrong === undefined) return scopeOfMembers(members as Record<string, string>);
  throw new InvalidProblem({
    fieldName: 'members',
    reason: `The member of "${wrong}" is not text.`,
    action: 'Give each member as queries give it, or use a scope for several.',
  });
}

function refuseSharedName(levels: readonly string[], measures: readonly string[]): void {
  const shared = levels.find((level) => measures.includes(level));
  if (shared === undefined) return;
  throw new InvalidProblem({
    fieldName: 'levels',
    reason: `"${shared}" is asked for both as a level and as a measure, and a row can hold only one of them.`,
    action: 'Name the level with its hierarchy, as Level@Hierarchy.',
  });
}

/** Vectors are long, so they come only when they are asked for. */
function ownFields({ store: { fields } }: Cube): string[] {
  const short = fields.filter(({ type }) => type.kind !== 'vector');
  return (short.length > 0 ? short : fields).map(({ name }) => name);
}
