import { IntersectionType } from '@nestjs/swagger';
import { ChoiceField, PageQuery, TextField } from 'countersign/platform/internal';
import { STRUCTURE_STATUSES } from './structure.js';

const ANY_OF = { optional: true, maxItems: 1000 };

export class StructureFilter {
  @TextField(ANY_OF) group?: string[];
  @TextField(ANY_OF) server?: string[];
  @TextField(ANY_OF) cube?: string[];
  @TextField(ANY_OF) measure?: string[];
  @ChoiceField(STRUCTURE_STATUSES, { ...ANY_OF, description: 'ACTIVE by default.' }) status?: string[];
  @TextField({ optional: true, description: 'Text in the ID, name or group, in any case.' }) search?: string;
}

export class StructureListQuery extends IntersectionType(PageQuery, StructureFilter) {}
