import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A template that was added over REST. */
@Entity('extraction_template')
export class ExtractionTemplateEntity {
  @PrimaryColumn('text') name!: string;
  @Column('json') template!: object;
}
