import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('desk')
export class Desk {
  @PrimaryColumn() name: string;
  @Column() limitId: string;
}
