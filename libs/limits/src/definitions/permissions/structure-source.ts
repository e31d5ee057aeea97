import { type Cube, findLevel, joinLevelName } from 'countersign/cube/internal';
import type { Bind } from '../../common/bind.js';
import type { KeyOf } from './printed-scope.js';

export interface KnownStructure {
  readonly server: string;
  readonly cube: string;
  readonly scopeKeys: readonly string[];
}

/** The structure of the rows under test: one that is known beforehand, or the alias of a joined `limit_structure`. */
export type StructureSource = KnownStructure | string;

/** Scopes and locations spell each level as their structure's scope keys do, so a level is looked up by structure. */
export function keysOf(source: StructureSource, cube: Cube, bind: Bind): KeyOf {
  if (typeof source !== 'string') {
    return (level) => {
      const key = source.scopeKeys.find((each) => findLevel(cube, each)?.name === level);
      return key && `scope_level(${bind(key)}::text)`;
    };
  }
  // The inner query names no outer row, so it runs once.
  return (level) => `((
    SELECT jsonb_object_agg(keyed.id, scope_level(key)) FROM limit_structure keyed, unnest(keyed.scope_keys) key
    WHERE regexp_replace(key, '\\s*(?<!\\\\)@\\s*', '@', 'g') = ANY(${bind(spellingsOf(cube, level))}::text[])) ->> ${source}.id)`;
}

function spellingsOf(cube: Cube, name: string): string[] {
  const level = findLevel(cube, name);
  const path = level ? [level.caption, level.hierarchy, level.dimension] : [];
  const paths = path.map((_part, at) => joinLevelName(path.slice(0, at + 1)));
  return [name, ...paths].filter((spelling) => findLevel(cube, spelling) === level);
}
