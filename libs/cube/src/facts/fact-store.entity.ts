import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('fact_store')
export class FactStoreEntity {
  @PrimaryColumn('text') server!: string;
  @PrimaryColumn('text') store!: string;
  @Column('jsonb') identity!: { asOfField: string | null; key: string[] };
  @Column('bigint') version!: string;
}
