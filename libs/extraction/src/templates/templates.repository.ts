import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { ExtractionTemplateEntity } from './extraction-template.entity.js';

@Injectable()
export class TemplatesRepository {
  constructor(private readonly unit: UnitOfWork) {}

  async names(): Promise<string[]> {
    const stored = await this.unit.reader(ExtractionTemplateEntity).find({ select: { name: true } });
    return stored.map(({ name }) => name);
  }

  async find(name: string): Promise<object | undefined> {
    return (await this.unit.reader(ExtractionTemplateEntity).findOneBy({ name }))?.template;
  }

  async put(name: string, template: object): Promise<void> {
    await this.unit.writer(ExtractionTemplateEntity).upsert({ name, template }, ['name']);
  }

  async remove(name: string): Promise<void> {
    await this.unit.writer(ExtractionTemplateEntity).delete({ name });
  }
}
