import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Whoever was given a secret, by issuing or rotating the token, and so answers for it. */
export interface Sponsor {
  readonly name: string;
  /** If the sponsor is an issued token, whose name alone may pass to another. */
  readonly tokenId?: string;
}

@Entity('api_token')
export class ApiTokenEntity {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') name!: string;
  @Column('text', { array: true }) roles!: string[];
  @Column('bytea') digest!: Buffer;
  @Column('text', { name: 'issued_by' }) issuedBy!: string;
  @Column('text') identity!: string;
  /** The identities of all who have been given one of its secrets. */
  @Column('text', { name: 'known_as', array: true }) knownAs!: string[];
  @Column('json') sponsor!: Sponsor;
  @Column('boolean', { name: 'has_reused_name' }) hasReusedName!: boolean;
  /** See `TokenCaller`. */
  @Column('uuid', { name: 'key_space', nullable: true }) keySpace!: string | null;
  @Column('timestamptz', { name: 'issued_at' }) issuedAt!: Date;
  @Column('timestamptz', { name: 'expires_at', nullable: true }) expiresAt!: Date | null;
  @Column('timestamptz', { name: 'revoked_at', nullable: true }) revokedAt!: Date | null;
  @Column('text', { name: 'rotated_by', nullable: true }) rotatedBy!: string | null;
  @Column('timestamptz', { name: 'rotated_at', nullable: true }) rotatedAt!: Date | null;
  @Column('bytea', { name: 'previous_digest', nullable: true }) previousDigest!: Buffer | null;
  @Column('json', { name: 'previous_sponsor', nullable: true }) previousSponsor!: Sponsor | null;
  @Column('timestamptz', { name: 'grace_ends_at', nullable: true }) graceEndsAt!: Date | null;
  /** When its sponsor was found to have lost the right to issue it. */
  @Column('timestamptz', { name: 'ended_at', nullable: true }) endedAt!: Date | null;
  @Column('text', { name: 'end_reason', nullable: true }) endReason!: string | null;
}
