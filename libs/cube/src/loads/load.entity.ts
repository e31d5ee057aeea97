import type { BusinessDate } from 'countersign/platform/internal';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { LoadMode } from './load-listeners.js';

@Entity('fact_load')
export class LoadEntity {
  @PrimaryColumn('uuid') id!: string;
  @Column('bigint') position!: string;
  @Column('text') server!: string;
  @Column('text') store!: string;
  @Column('text') mode!: LoadMode;
  @Column('text', { nullable: true }) feed!: string | null;
  @Column('jsonb') dates!: readonly BusinessDate[];
  @Column('bigint', { name: 'row_count', transformer: { from: Number, to: String } }) rows!: number;
  @Column('jsonb') warnings!: readonly string[];
  /** Those of the listeners, which may speak of anything. A caller who may only load is not shown them. */
  @Column('jsonb', { name: 'reader_warnings' }) readerWarnings!: readonly string[];
  @Column('text', { name: 'loaded_by' }) loadedBy!: string;
  @Column('timestamptz', { name: 'loaded_at' }) loadedAt!: Date;
}

export type Load = Readonly<Omit<LoadEntity, 'position' | 'server' | 'store' | 'feed' | 'readerWarnings'>> & {
  /** Set if the load named one. */
  readonly feed?: string;
};
