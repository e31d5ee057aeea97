import { Injectable } from '@nestjs/common';
import { forEachInTurns } from 'countersign/platform/internal';
import { Captions } from '../captions/captions.js';
import type { Level } from '../model/model.js';
import type { FactFilter } from '../queries/cube-query.js';
import type { FactSnapshot } from '../queries/fact-snapshot.js';

export interface FoundMember {
  readonly name: string;
  readonly caption: string;
  readonly properties: Readonly<Record<string, string | null>>;
}

/** Finds a level's members by a part of their name, their caption or one of their properties, whatever its case. */
@Injectable()
export class MemberSearch {
  constructor(private readonly captions: Captions) {}

  async find(snapshot: FactSnapshot, level: Level, filter: FactFilter, text = ''): Promise<FoundMember[]> {
    // The engine knows no captions. Where they are the names, it can search a level that is too large to list.
    const inEngine = level.field.type.kind === 'string' && level.formatter === undefined;
    const containing = inEngine && text !== '' ? text : undefined;
    const members = await snapshot.members({ ...filter, levels: [level.name], containing });
    const captionOf = this.captions.ofMembers(level);
    const sought = text.toLowerCase();
    const found: FoundMember[] = [];
    await forEachInTurns(members, ({ path: [name = ''], properties }) => {
      const caption = captionOf(name);
      const texts = [name, caption, ...Object.values(properties)];
      if (inEngine || texts.some((each) => each?.toLowerCase().includes(sought)))
        found.push({ name, caption, properties });
    });
    return found;
  }
}
