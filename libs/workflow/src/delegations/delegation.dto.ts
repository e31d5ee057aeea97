import { ApiProperty } from '@nestjs/swagger';
import { type BusinessDate, DateField, FlagField, PageQuery, TextField } from 'countersign/platform/internal';

export const DELEGATION_STATUSES = ['SCHEDULED', 'ACTIVE', 'LAPSED', 'ENDED'] as const;
export type DelegationStatus = (typeof DELEGATION_STATUSES)[number];

export class DelegationRequest {
  @TextField({ description: 'The name of the person who stands in for you.' }) to!: string;
  @DateField({ description: 'The first day.' }) startDate!: BusinessDate;
  @DateField({ description: 'The last day.' }) endDate!: BusinessDate;

  @TextField({
    optional: true,
    maxItems: 100,
    description: 'Such as `MANAGERS`. By default, all that you hold.',
  })
  groups?: string[];

  @TextField({ maxLength: 1000 }) reason!: string;
}

export class DelegationQuery extends PageQuery {
  @FlagField({
    optional: true,
    description: 'True for those that are active or scheduled, false for the others.',
  })
  current?: boolean;
}

export class Delegation {
  @ApiProperty() id!: string;
  @ApiProperty({ description: 'Who lends their groups.' }) from!: string;
  @ApiProperty() to!: string;
  @ApiProperty({ format: 'date' }) startDate!: BusinessDate;
  @ApiProperty({ format: 'date' }) endDate!: BusinessDate;
  @ApiProperty({ type: [String] }) groups!: readonly string[];

  @ApiProperty({ type: [String], description: 'Those of the groups that it lends at this moment.' })
  groupsInForce!: readonly string[];

  @ApiProperty() reason!: string;
  @ApiProperty({ enum: DELEGATION_STATUSES }) status!: DelegationStatus;
  @ApiProperty() createdAt!: Date;
  @ApiProperty({ type: String, nullable: true }) endedBy!: string | null;
  @ApiProperty({ type: Date, nullable: true }) endedAt!: Date | null;
}

export class DelegationOptions {
  @ApiProperty({ type: [String], description: 'The groups that you can lend.' }) groups!: readonly string[];
  @ApiProperty({ format: 'date' }) today!: BusinessDate;
  @ApiProperty({ description: 'The zone in which days begin and end.' }) timeZone!: string;
}
