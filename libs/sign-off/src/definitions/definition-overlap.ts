import { type Cube, findLevel, parseScope, type Scope, scopesOverlap } from 'countersign/cube/internal';
import type { SignOffDefinition } from './definition.js';

/** The facts that a definition could ever cover. */
export interface Footprint extends Pick<SignOffDefinition, 'server' | 'store' | 'startDate' | 'endDate'> {
  /** Its terms name the store's fields and not levels, since two cubes can give one name to different fields. */
  readonly byField: Scope;
}

/** A term that the model no longer explains is dropped, which can only make more things overlap. */
export function footprintOf(definition: SignOffDefinition, cube: Cube | undefined): Footprint {
  const byField = parseScope(definition.scope).flatMap((term) => {
    const level = cube && findLevel(cube, term.level);
    return level ? [{ ...term, level: level.field.column }] : [];
  });
  const { server, store, startDate, endDate } = definition;
  return { server, store, startDate, endDate, byField };
}

/** They read the same store, share a date, and no field keeps them apart. */
export function footprintsOverlap(one: Footprint, other: Footprint): boolean {
  return (
    one.server === other.server &&
    one.store === other.store &&
    (one.endDate === null || other.startDate <= one.endDate) &&
    (other.endDate === null || one.startDate <= other.endDate) &&
    scopesOverlap(one.byField, other.byField)
  );
}
