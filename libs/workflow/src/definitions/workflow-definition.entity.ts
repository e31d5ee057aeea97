import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

/** One version of a process. */
@Entity('workflow_definition')
export class WorkflowDefinitionEntity {
  @PrimaryGeneratedColumn('identity', { type: 'integer', generatedIdentity: 'ALWAYS' }) key!: number;
  @Column('text') process!: string;
  @Column('integer') version!: number;
  @Column('text') xml!: string;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
}
