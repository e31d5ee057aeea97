import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('server_key')
export class ServerKeyEntity {
  @PrimaryColumn('boolean', { name: 'only_row' }) onlyRow!: boolean;
  @Column('text') secret!: string;
}
