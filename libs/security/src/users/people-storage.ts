import type { Library } from 'countersign/platform/internal';

export const peopleStorage: Required<Pick<Library, 'migrations' | 'entities'>> = {
  migrations: [],
  entities: [],
};
