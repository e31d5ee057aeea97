import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('what_if_branch')
export class BranchEntity {
  @PrimaryGeneratedColumn('identity', { type: 'bigint', generatedIdentity: 'ALWAYS' }) id!: string;
  @Column('text') server!: string;
  @Column('text') name!: string;
  @Column('text') owner!: string;
  @Column('text', { name: 'owner_identity' }) ownerIdentity!: string;
  @Column('timestamptz', { name: 'changed_at' }) changedAt!: Date;
}
