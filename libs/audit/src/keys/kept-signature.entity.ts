import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('kept_signature')
export class KeptSignatureEntity {
  /** The SHA-256 of what was signed. */
  @PrimaryColumn('text') digest!: string;
  @Column('text', { name: 'key_id' }) keyId!: string;
  @Column('bytea') signature!: Buffer;
}
