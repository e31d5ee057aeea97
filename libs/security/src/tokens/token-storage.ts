import type { Library } from 'countersign/platform/internal';
import { ApiTokenEntity } from './api-token.entity.js';
import { tokenMigrations } from './token-migrations.js';

export const tokenStorage: Required<Pick<Library, 'migrations' | 'entities'>> = {
  migrations: tokenMigrations,
  entities: [ApiTokenEntity],
};
