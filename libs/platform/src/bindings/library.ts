import type { Abstract, Type } from '@nestjs/common';
import type { Migration } from '../database/migration.js';
import type { Configuration } from '../settings/configuration.js';
import type { SettingsClass } from '../settings/settings.js';

/** An extension point and the class that answers it. The class is provided under its own name too. */
export interface Binding {
  readonly token: Abstract<unknown>;
  readonly useClass: Type<unknown>;
}

/** What a library brings to the application. Whatever its module exports can be injected everywhere. */
export interface Library {
  readonly name: string;
  readonly module: Type<unknown>;
  /** Its extension points. The module never provides them itself, or no override could win. */
  readonly defaults?: readonly Binding[];
  /** Richer answers to the extension points of earlier libraries. An override still wins. */
  readonly rebinds?: readonly Binding[];
  readonly settings?: readonly SettingsClass[];
  readonly migrations?: readonly Migration[];
  readonly entities?: readonly Type<unknown>[];
  /** Finds faults that need no database, for `countersign check` and before each start. One sentence each. */
  check?(configuration: Configuration): readonly string[] | Promise<readonly string[]>;
}
