import { ApiProperty } from '@nestjs/swagger';
import { WholeNumberField } from 'countersign/platform/internal';

export interface ApprovalKey {
  readonly taskId: string;
  readonly number: number;
}

export class Approval implements ApprovalKey {
  @ApiProperty() readonly taskId!: string;
  @ApiProperty({ description: 'From 1.' }) readonly number!: number;
  @ApiProperty() readonly approvedBy!: string;
  @ApiProperty() readonly approvedAt!: Date;

  @ApiProperty({ type: String, nullable: true, description: 'Null until the evidence is ready.' })
  readonly manifestDigest!: string | null;
}

export class SignedApproval extends Approval {
  @ApiProperty({
    type: String,
    nullable: true,
    description:
      'The key in evidence-keys that signed the evidence. Null until it is ready, and if it is unsigned.',
  })
  readonly keyId!: string | null;
}

export class EvidenceQuery {
  @WholeNumberField({
    optional: true,
    min: 1,
    description: 'The number of an approval. The latest by default.',
  })
  approval?: number;
}
