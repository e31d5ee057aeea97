import { Injectable } from '@nestjs/common';

/** A level of text that every cube gets, in a hierarchy of its own name. A view supplies its members. */
export interface ExtraLevel {
  readonly name: string;
  readonly dimension: string;
  /** Its column in a view's relation. It starts with an underscore, as no field's name does. */
  readonly column: string;
  /** The member of every live fact. */
  readonly liveMember: string;
}

/**
 * The levels that views add to every cube. There are none by default. It must not inject the `Catalogue`.
 *
 * @example
 * class OriginLevel extends ExtraLevels {
 *   readonly levels = [{ name: 'Origin', dimension: 'Audit', column: '_origin', liveMember: 'Feed' }];
 * }
 */
export abstract class ExtraLevels {
  abstract readonly levels: readonly ExtraLevel[];
}

@Injectable()
export class DefaultExtraLevels extends ExtraLevels {
  readonly levels: readonly ExtraLevel[] = [];
}
