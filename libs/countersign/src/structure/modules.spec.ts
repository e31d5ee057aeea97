import { Injectable, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Catalogue } from 'countersign/cube';
import { LibraryExportsModule } from 'countersign/platform/internal';
import { compose } from '../countersign.module.js';

/** A preview resolves every dependency and creates no provider. */
function resolveByImportsAlone(options) {
  const bindings = compose(options).toModule();
  const imports = bindings.imports.filter(({ module }) => module !== LibraryExportsModule);
  return NestFactory.create({ ...bindings, imports }, { preview: true, logger: false, abortOnError: false });
}

it.each([[[]], [['limits']], [['sign-off']], [['limits', 'sign-off', 'extraction']]])(
  'each module imports all that it injects, without %j',
  async (without) => {
    await expect(resolveByImportsAlone({ without })).resolves.toBeDefined();
  },
);

it('would notice a module that does not', async () => {
  @Injectable()
  class Careless {
    constructor(readonly catalogue: Catalogue) {}
  }
  @Module({ providers: [Careless] })
  class CarelessModule {}
  await expect(resolveByImportsAlone({ imports: [CarelessModule] })).rejects.toThrow('Catalogue');
});
