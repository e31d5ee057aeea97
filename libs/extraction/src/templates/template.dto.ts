import { ApiProperty } from '@nestjs/swagger';

export class ExtractionTemplate {
  @ApiProperty({ type: String }) name!: string;
  @ApiProperty({ type: [String] }) placeholders!: string[];
}
