import { Column, Entity, PrimaryColumn } from 'typeorm';

/** What is not selected is read only to know a caller, and so reaches no answer. */
@Entity('api_token')
export class ApiTokenEntity {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') name!: string;
  @Column('text', { array: true }) roles!: string[];
  @Column('bytea', { select: false }) digest!: Buffer;
  @Column('text', { name: 'issued_by' }) issuedBy!: string;
  @Column('text', { select: false }) identity!: string;
  @Column('timestamptz', { name: 'issued_at' }) issuedAt!: Date;
  @Column('timestamptz', { name: 'expires_at', nullable: true }) expiresAt!: Date | null;
  @Column('timestamptz', { name: 'revoked_at', nullable: true }) revokedAt!: Date | null;
}
