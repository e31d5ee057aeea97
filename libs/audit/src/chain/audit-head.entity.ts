import { Column, Entity, PrimaryColumn } from 'typeorm';

/** The last seal, which a trigger keeps apart from the record. */
@Entity('audit_head')
export class AuditHeadEntity {
  @PrimaryColumn('boolean', { name: 'only_row' }) onlyRow!: boolean;
  @Column('bigint') position!: string;
  @Column('bytea', { nullable: true }) digest!: Buffer | null;
}
