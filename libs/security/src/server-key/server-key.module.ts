import { Module } from '@nestjs/common';
import { randomSecret } from '../secrets.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { ServerKey } from './server-key.js';
import { ServerKeyRepository } from './server-key.repository.js';

async function openKey({ jwt }: SecuritySettings, keys: ServerKeyRepository): Promise<ServerKey> {
  if (jwt.secret) return new ServerKey(jwt.secret);
  return new ServerKey(await keys.findOrInsert(randomSecret()));
}

@Module({
  providers: [
    ServerKeyRepository,
    { provide: ServerKey, inject: [SecuritySettings, ServerKeyRepository], useFactory: openKey },
  ],
  exports: [ServerKey],
})
export class ServerKeyModule {}
