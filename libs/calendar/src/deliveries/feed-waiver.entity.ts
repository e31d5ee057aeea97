import type { BusinessDate } from 'countersign/platform/internal';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('feed_waiver')
export class FeedWaiverEntity {
  @PrimaryColumn('text') server!: string;
  @PrimaryColumn('date', { name: 'as_of_date' }) asOfDate!: BusinessDate;
  @PrimaryColumn('text') store!: string;
  @PrimaryColumn('text') feed!: string;
  @Column('text', { name: 'waived_by' }) waivedBy!: string;
  @Column('timestamptz', { name: 'waived_at' }) waivedAt!: Date;
  @Column('text') reason!: string;
}
