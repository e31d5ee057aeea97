import { Column, Entity, PrimaryColumn } from 'typeorm';

export type KeySource = 'GENERATED' | 'CONFIGURED';

/** Every key that has signed here. One of them has not been replaced. */
@Entity('signing_key')
export class SigningKeyEntity {
  @PrimaryColumn('text') id!: string;
  /** Rises each time that a key comes into use, whatever the clocks say. */
  @Column('integer') position!: number;
  @Column('text', { name: 'public_key' }) publicKey!: string;
  /** Only of a generated key, and only until it is replaced. */
  @Column('text', { name: 'private_key', nullable: true }) privateKey!: string | null;
  @Column('text') source!: KeySource;
  @Column('timestamptz', { name: 'first_used_at' }) firstUsedAt!: Date;
  @Column('timestamptz', { name: 'replaced_at', nullable: true }) replacedAt!: Date | null;
}
