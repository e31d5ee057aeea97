import { ApiProperty } from '@nestjs/swagger';
import {
  type Changes,
  ChoiceField,
  MapField,
  TextField,
  WholeNumberField,
} from 'countersign/platform/internal';
import type { ChainFault } from '../chain/chain-walk.js';

const MOMENT = 'A UTC date, which counts in full, or a time such as 2026-03-02T17:30:00Z.';
const CHANGE = { type: 'object', properties: { from: {}, to: {} } };

export class AuditFilter {
  @TextField({ optional: true, maxItems: 100 }) objectType?: string[];
  @TextField({ optional: true, maxLength: 8192 }) objectId?: string;
  @TextField({ optional: true, maxItems: 100 }) action?: string[];
  @TextField({ optional: true, maxItems: 100 }) user?: string[];
  @TextField({ optional: true }) requestId?: string;
  @TextField({ optional: true, description: MOMENT }) from?: string;
  @TextField({ optional: true, description: MOMENT }) to?: string;

  @ChoiceField(['asc', 'desc'], { optional: true, description: 'Oldest first by default.' })
  order?: 'asc' | 'desc';
}

export class AuditQuery extends AuditFilter {
  @WholeNumberField({ min: 1, max: 10_000, optional: true }) pageSize: number = 100;
  @TextField({ optional: true, description: 'The `next` of the page before.' }) cursor?: string;
}

export class VerifyQuery {
  @TextField({ optional: true, description: 'The head that an earlier verification gave.' }) head?: string;
}

export class RecordedEntry {
  @TextField() id!: string;
  @ApiProperty({ format: 'date-time' }) at!: string;
  @TextField() objectType!: string;
  @TextField() objectId!: string;
  @TextField() action!: string;
  @TextField() user!: string;

  @TextField({ nullable: true, description: 'The person for whom the user acted, as their delegate.' })
  onBehalfOf!: string | null;

  @MapField({ valueSchema: CHANGE, description: 'Each changed field.' }) changes!: Changes;
  @TextField({ nullable: true }) comment!: string | null;
  @TextField({ nullable: true }) requestId!: string | null;
  @TextField() digest!: string;
}

class ChainFaultAnswer implements ChainFault {
  @ChoiceField(['ALTERED', 'REMOVED', 'INSERTED', 'CUT_OFF']) kind!: ChainFault['kind'];
  @TextField({ nullable: true }) entryId!: string | null;
  @TextField() detail!: string;
}

export class VerificationAnswer {
  @ApiProperty() intact!: boolean;
  @ApiProperty({ description: 'How many entries were found sound.' }) entries!: number;

  @TextField({ nullable: true, description: 'The digest of the whole record, to keep elsewhere.' })
  head!: string | null;

  @ApiProperty({ type: ChainFaultAnswer, nullable: true, description: 'The first fault.' })
  fault!: ChainFault | null;

  @ApiProperty({ description: 'Whether the caller sees every entry, as the signed export requires.' })
  seesAll!: boolean;
}
