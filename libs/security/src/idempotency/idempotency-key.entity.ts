import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('idempotency_key')
export class IdempotencyKeyEntity {
  @PrimaryColumn('bytea') id!: Buffer;
  @Column('bytea') fingerprint!: Buffer;
  @Column('uuid') attempt!: string;
  /** The server that is working on the request, and null once that has ended. */
  @Column('integer', { name: 'server_id', nullable: true }) serverId!: number | null;
  @Column('boolean') committed!: boolean;
  @Column('bytea', { nullable: true }) answer!: Buffer | null;
  @Column('timestamptz', { name: 'expires_at' }) expiresAt!: Date;
}
