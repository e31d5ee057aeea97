import type { BusinessDate } from 'countersign/platform/internal';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** The table has exactly one row. */
@Entity('as_of_date')
export class AsOfDateEntity {
  @PrimaryColumn('boolean') singleton!: boolean;
  @Column('date', { name: 'as_of_date', nullable: true }) asOfDate!: BusinessDate | null;
  /** Somebody has set it, so it no longer follows the loads. */
  @Column('boolean', { name: 'is_set' }) isSet!: boolean;
}

export type AsOfDateState = Readonly<Omit<AsOfDateEntity, 'singleton'>>;
