import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('limit_incident_attachment')
export class IncidentAttachmentEntity {
  @PrimaryColumn('uuid') id!: string;
  @Column({ type: 'bigint', insert: false, update: false }) position!: string;
  @Column('text', { name: 'incident_id' }) incidentId!: string;
  @Column('text') name!: string;
  @Column('integer') size!: number;
  @Column('text') sha256!: string;
  @Column('bytea') content!: Buffer;
  @Column('text', { name: 'added_by' }) addedBy!: string;
  @Column('timestamptz', { name: 'added_at' }) addedAt!: Date;
}
