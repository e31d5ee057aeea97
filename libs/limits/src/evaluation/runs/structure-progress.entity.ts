import type { BusinessDate } from 'countersign/platform/internal';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** What evaluations remember of a structure. Its row is also the lock on the structure's results and incidents. */
@Entity('limit_structure_turn')
export class StructureProgressEntity {
  @PrimaryColumn('text', { name: 'structure_id' }) structureId!: string;
  @Column('date', { name: 'latest_date', nullable: true }) latestDate!: BusinessDate | null;
  @Column('date', { name: 'latest_date_with_figures', nullable: true })
  latestDateWithFigures!: BusinessDate | null;
  /** The as-of date rolled to this date before it had facts, so their first load evaluates it. */
  @Column('date', { name: 'owed_date', nullable: true }) owedDate!: BusinessDate | null;
  /** How many loads of reference data the last evaluation of its latest date had seen. */
  @Column('bigint', { name: 'reference_loads_seen' }) referenceLoadsSeen!: string;
}
