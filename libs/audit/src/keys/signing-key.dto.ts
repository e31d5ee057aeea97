import { ApiProperty } from '@nestjs/swagger';
import { ChoiceField, TextField } from 'countersign/platform/internal';
import type { KeySource } from './signing-key.entity.js';

export class EvidenceKey {
  @TextField({ description: 'The SHA-256 of the public key in DER.' }) id!: string;
  @TextField({ description: 'An Ed25519 public key in PEM.' }) publicKey!: string;
  @ChoiceField(['GENERATED', 'CONFIGURED']) source!: KeySource;
  @ApiProperty() firstUsedAt!: Date;

  @ApiProperty({ type: Date, nullable: true, description: 'Null for the key that signs now.' })
  replacedAt!: Date | null;
}
