import { ApiProperty } from '@nestjs/swagger';

export class ServerStatus {
  @ApiProperty() readonly name!: string;
  @ApiProperty({ enum: ['UP', 'DOWN'] }) status!: 'UP' | 'DOWN';
  @ApiProperty() since!: Date;
}
