import { ApiProperty } from '@nestjs/swagger';
import { type BusinessDate, DateField, TextField } from 'countersign/platform/internal';
import { FEED_STATUSES, type FeedStatus, type Waiver } from './feed-status.js';

export class DeliveryQuery {
  @DateField({ optional: true, description: 'The as-of date by default.' }) asOfDate?: BusinessDate;
}

export class WaiverRequest {
  @DateField() asOfDate!: BusinessDate;
  @TextField({ maxLength: 1000, description: 'Why the date may go on without the feed.' }) reason!: string;
}

export class WaiverAnswer implements Waiver {
  @ApiProperty() readonly store!: string;
  @ApiProperty() readonly feed!: string;
  @ApiProperty() readonly waivedBy!: string;
  @ApiProperty({ format: 'date-time' }) readonly waivedAt!: string;
  @ApiProperty() readonly reason!: string;
}

export class DeliveryAnswer {
  @ApiProperty() readonly server!: string;
  @ApiProperty() readonly store!: string;
  @ApiProperty() readonly feed!: string;
  @ApiProperty({ enum: FEED_STATUSES }) readonly status!: FeedStatus;

  @ApiProperty({
    type: Number,
    nullable: true,
    description: 'Of its latest `replace` load. Null until then, and for a caller with restrictions.',
  })
  readonly rows!: number | null;

  @ApiProperty({ type: String, format: 'date-time', nullable: true }) readonly loadedAt!: string | null;
  @ApiProperty({ type: Date, nullable: true }) readonly dueAt!: Date | null;

  @ApiProperty({
    type: WaiverAnswer,
    nullable: true,
    description: 'It stays after a later delivery. Null too if the feed bears on nothing that you see.',
  })
  readonly waiver!: WaiverAnswer | null;

  @ApiProperty({ description: 'Whether you may waive it now.' }) readonly waivable!: boolean;
}

export class DayDeliveries {
  @DateField() readonly asOfDate!: BusinessDate;
  @ApiProperty({ description: 'No feed is awaited or late.' }) readonly complete!: boolean;
  @ApiProperty({ description: 'The date lies in a closed period.' }) readonly closed!: boolean;

  @ApiProperty({
    type: [DeliveryAnswer],
    description: 'Feeds that are not expected on the date are left out.',
  })
  readonly items!: readonly DeliveryAnswer[];
}
