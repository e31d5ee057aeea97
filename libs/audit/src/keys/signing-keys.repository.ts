import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { Any, IsNull, LessThan } from 'typeorm';
import { KeptSignatureEntity } from './kept-signature.entity.js';
import { SigningKeyEntity } from './signing-key.entity.js';

@Injectable()
export class SigningKeysRepository {
  constructor(private readonly unit: UnitOfWork) {}

  current(): Promise<SigningKeyEntity | null> {
    return this.unit.reader(SigningKeyEntity).findOneBy({ replacedAt: IsNull() });
  }

  find(id: string): Promise<SigningKeyEntity | null> {
    return this.unit.reader(SigningKeyEntity).findOneBy({ id });
  }

  newestFirst(count: number, beforePosition?: number): Promise<SigningKeyEntity[]> {
    const where = beforePosition === undefined ? {} : { position: LessThan(beforePosition) };
    return this.unit.reader(SigningKeyEntity).find({ where, order: { position: 'DESC' }, take: count });
  }

  async replaceCurrent(next: Omit<SigningKeyEntity, 'replacedAt'>, at: Date): Promise<void> {
    const keys = this.unit.writer(SigningKeyEntity);
    await keys.update({ replacedAt: IsNull() }, { replacedAt: at, privateKey: null });
    await keys.upsert({ ...next, replacedAt: null }, ['id']);
  }

  async keepSignature(signature: KeptSignatureEntity): Promise<void> {
    await this.unit.writer(KeptSignatureEntity).insert(signature);
  }

  signatures(digests: readonly string[]): Promise<KeptSignatureEntity[]> {
    return this.unit.reader(KeptSignatureEntity).findBy({ digest: Any([...digests]) });
  }
}
