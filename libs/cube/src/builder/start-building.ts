import { StartupError } from 'countersign/platform/internal';
import { Dimensions, type DimensionsBuilder } from './dimensions-builder.js';

export type FieldTypeName =
  | 'string'
  | 'integer'
  | 'boolean'
  | 'date'
  | 'decimal'
  | `decimal(${number},${number})`
  | 'double'
  | 'vector';

/** A measure, with the keys that it has in YAML. */
export type MeasureDefinition = { readonly formatter?: string } & (
  | { readonly sum: string; readonly times?: string }
  | { readonly min: string }
  | { readonly max: string }
  | { readonly average: string }
  | { readonly 'distinct-count': string }
  | { readonly formula: string }
  | { readonly 'value-at-risk': string; readonly confidence: string | number; readonly times?: string }
  | { readonly 'expected-shortfall': string; readonly confidence: string | number; readonly times?: string }
  | { readonly 'post-processor': string; readonly of?: readonly string[] }
);

/** Which files of the inbox are loaded, and how, with the keys that it has in YAML. Text is the pattern alone. */
export type InboxRuleDefinition =
  | string
  | {
      readonly pattern: string;
      readonly mode?: 'replace' | 'upsert' | 'delete';
      readonly encoding?: string;
      readonly separator?: string;
      readonly decimal?: string;
      readonly 'date-format'?: string;
      readonly sheet?: string;
    };

/** A feed, with the keys that it has in YAML. */
export interface FeedDefinition {
  readonly due?: { readonly time: string; readonly 'time-zone': string; readonly 'days-after'?: number };
  readonly scope?: string;
  readonly calendar?: string;
  readonly inbox?: InboxRuleDefinition | readonly InboxRuleDefinition[];
}

/** Things by name, where a name given twice is a mistake and not a replacement. */
class Named<Value> {
  private readonly entries = new Map<string, Value>();

  constructor(private readonly noun: string) {}

  add(name: string, value: Value): void {
    if (this.entries.has(name)) throw new StartupError(`The ${this.noun} "${name}" is defined twice.`);
    this.entries.set(name, value);
  }

  written(write: (value: Value) => unknown = (value) => value): object {
    return Object.fromEntries([...this.entries].map(([name, value]) => [name, write(value)]));
  }
}

export class StoreBuilder {
  private readonly fields = new Named<FieldTypeName>('field');
  private readonly references = new Named<object>('reference to');
  private readonly feeds = new Named<FeedDefinition>('feed');
  private readonly others: Record<string, unknown> = {};

  constructor(readonly name: string) {}

  withField(name: string, type: FieldTypeName = 'string'): this {
    this.fields.add(name, type);
    return this;
  }

  withKey(...fields: string[]): this {
    this.others.key = fields;
    return this;
  }

  withAsOfField(field: string): this {
    this.others['as-of-field'] = field;
    return this;
  }

  /** `on` maps fields of this store to the key of the other. */
  withReference(store: string, on: Readonly<Record<string, string>>): this {
    this.references.add(store, on);
    return this;
  }

  withParentChild(tree: { child: string; parent: string; depth: number }): this {
    this.others['parent-child'] = tree;
    return this;
  }

  withFeed(name: string, feed: FeedDefinition = {}): this {
    this.feeds.add(name, feed);
    return this;
  }

  /** For a store without feeds. */
  withInbox(...rules: InboxRuleDefinition[]): this {
    this.others.inbox = rules;
    return this;
  }

  build(): object {
    const feeds = this.feeds.written();
    return {
      ...this.others,
      fields: this.fields.written(),
      references: this.references.written(),
      ...(Object.keys(feeds).length > 0 && { feeds }),
    };
  }
}

export class CubeBuilder {
  private readonly dimensions = new Dimensions();
  private readonly measures = new Named<MeasureDefinition>('measure');
  private store?: string;

  constructor(readonly name: string) {}

  /** The store whose rows are the cube's facts. */
  withStore(store: string): this {
    this.store = store;
    return this;
  }

  withDimensions(define: (builder: DimensionsBuilder) => DimensionsBuilder): this {
    define(this.dimensions);
    return this;
  }

  withMeasure(name: string, measure: MeasureDefinition): this {
    this.measures.add(name, measure);
    return this;
  }

  build(): object {
    return { store: this.store, dimensions: this.dimensions.written(), measures: this.measures.written() };
  }
}

export class ServerBuilder {
  private readonly stores = new Named<StoreBuilder>('store');
  private readonly cubes = new Named<CubeBuilder>('cube');
  private readonly restrictions = new Named<string>('restriction of');
  private engine?: string;

  constructor(readonly name: string) {}

  withEngine(engine: string): this {
    this.engine = engine;
    return this;
  }

  withStore(store: StoreBuilder): this {
    this.stores.add(store.name, store);
    return this;
  }

  withCube(cube: CubeBuilder): this {
    this.cubes.add(cube.name, cube);
    return this;
  }

  withRestriction(role: string, scope: string): this {
    this.restrictions.add(role, scope);
    return this;
  }

  /** A source for the option `config`. It merges with YAML files, and is checked as they are. */
  build(): Record<string, unknown> {
    const server = {
      engine: this.engine,
      stores: this.stores.written((store) => store.build()),
      cubes: this.cubes.written((cube) => cube.build()),
      restrictions: this.restrictions.written(),
    };
    return { servers: { [this.name]: server } };
  }
}

/**
 * Writes a model in TypeScript.
 *
 * @example
 * const cube = StartBuilding.cube()
 *   .withName('Exposure')
 *   .withStore('Trades')
 *   .withDimensions((builder) => builder.withSingleLevelDimension('Currency').withFirstObjects('USD'))
 *   .withMeasure('MV', { sum: 'MarketValue' });
 * const config = ['stores.yml', StartBuilding.server().withName('Risk').withCube(cube).build()];
 */
export const StartBuilding = {
  server: () => ({ withName: (name: string) => new ServerBuilder(name) }),
  store: () => ({ withName: (name: string) => new StoreBuilder(name) }),
  cube: () => ({ withName: (name: string) => new CubeBuilder(name) }),
};
