import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('saved_measure')
export class SavedMeasureEntity {
  @PrimaryColumn('text') server!: string;
  @PrimaryColumn('text') cube!: string;
  @PrimaryColumn('text') name!: string;
  @Column('text') formula!: string;
}
