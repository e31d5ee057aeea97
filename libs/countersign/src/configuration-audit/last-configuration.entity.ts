import { Column, Entity, PrimaryColumn } from 'typeorm';

/** What the latest start ran with, for the next to compare itself with. */
@Entity('last_configuration')
export class LastConfigurationEntity {
  @PrimaryColumn('boolean', { name: 'only_row' }) onlyRow!: boolean;
  /** A `Snapshot`. */
  @Column('json') snapshot!: object;
}
