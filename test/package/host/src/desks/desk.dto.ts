import { IsDecimal, IsString } from 'class-validator';

export class NewDesk {
  @IsString() name: string;
  @IsDecimal() limitValue: string;
}
