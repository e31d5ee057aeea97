import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('workflow_instance')
export class WorkflowInstanceEntity {
  @PrimaryColumn('text', { name: 'subject_type' }) type!: string;
  @PrimaryColumn('text', { name: 'subject_id' }) id!: string;
  @Column('integer', { name: 'definition_key' }) key!: number;
  @Column('integer') version!: number;
  @Column('boolean') ended!: boolean;
  @Column('timestamptz', { name: 'due_at', nullable: true }) dueAt!: Date | null;
  @Column('json') state!: object;
}
