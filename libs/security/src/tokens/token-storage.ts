import type { Library } from 'countersign/platform/internal';
import { ApiTokenEntity } from './api-token.entity.js';

export const tokenStorage: Required<Pick<Library, 'migrations' | 'entities'>> = {
  migrations: [],
  entities: [ApiTokenEntity],
};
