import type { BusinessDate } from 'countersign/platform/internal';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('workflow_delegation')
export class DelegationEntity {
  @PrimaryColumn('text') id!: string;
  /** Rises with each delegation, and orders the list. */
  @Column({ type: 'integer', insert: false, update: false }) position!: number;
  @Column('text') giver!: string;
  @Column('text', { name: 'giver_identity' }) giverIdentity!: string;
  /** All that the giver was known as in the sign-in with which they gave it. */
  @Column('text', { name: 'giver_known_as', array: true }) giverKnownAs!: readonly string[];
  /** Their ids at the identity provider, so that a later holder of either login has no part in it. */
  @Column('text', { name: 'giver_account_ids', array: true }) giverAccountIds!: readonly string[];
  @Column('text', { name: 'delegate_account_ids', array: true }) delegateAccountIds!: readonly string[];
  @Column('text') delegate!: string;
  @Column('text', { name: 'delegate_identity' }) delegateIdentity!: string;
  @Column('text', { array: true }) groups!: readonly string[];
  @Column('date', { name: 'start_date' }) startDate!: BusinessDate;
  @Column('date', { name: 'end_date' }) endDate!: BusinessDate;
  @Column('text') reason!: string;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
  @Column('text', { name: 'ended_by', nullable: true }) endedBy!: string | null;
  @Column('timestamptz', { name: 'ended_at', nullable: true }) endedAt!: Date | null;
}
