import type { Level } from '../model/model.js';

interface WrittenLevel {
  name: string;
  field?: string;
  type?: Level['type'];
  formatter?: string;
  'first-objects'?: string[];
  comparator?: string;
  properties?: Record<string, string>;
}

interface WrittenHierarchy {
  slicing: boolean;
  levels: WrittenLevel[];
}

interface OpenDimension {
  readonly name: string;
  readonly hierarchies: Map<string, WrittenHierarchy>;
  type?: Level['type'];
}

/** Each step of a chain offers only what may follow it, so a level with no hierarchy does not compile. */
export interface DimensionsBuilder {
  withDimension(name: string): DimensionBuilder;
  /** A dimension, a hierarchy and a level of one name. */
  withSingleLevelDimension(name: string, field?: string): LevelBuilder;
  withSingleLevelDimensions(...names: string[]): DimensionsBuilder;
}

export interface HierarchiesBuilder {
  withHierarchy(name: string): HierarchyBuilder;
  withHierarchyOfSameName(): HierarchyBuilder;
}

export interface DimensionBuilder extends HierarchiesBuilder {
  /** The type of each of its levels that is not given another. */
  withType(type: Level['type']): DimensionBuilder;
}

export interface HierarchyBuilder {
  /** The hierarchy has no AllMember. */
  slicing(): this;
  /** A level under the one before. By default it is on the first reachable field of its name. */
  withLevel(name: string, field?: string): LevelBuilder;
  withLevelOfSameName(): LevelBuilder;
}

export interface LevelBuilder extends DimensionsBuilder, HierarchiesBuilder, HierarchyBuilder {
  withType(type: Level['type']): LevelBuilder;
  withLevelType(type: Level['type']): LevelBuilder;
  withFormatter(formatter: string): LevelBuilder;
  withFirstObjects(...members: (string | number | boolean)[]): LevelBuilder;
  withComparator(key: string): LevelBuilder;
  withMemberProperty(name: string, field?: string): LevelBuilder;
}

/** Gathers a cube's `dimensions` as YAML would give them. */
export class Dimensions implements DimensionsBuilder {
  private readonly dimensions = new Map<string, OpenDimension>();

  withDimension(name: string): DimensionBuilder {
    const dimension = this.dimensions.get(name) ?? { name, hierarchies: new Map() };
    this.dimensions.set(name, dimension);
    return dimensionStep(this, dimension);
  }

  withSingleLevelDimension(name: string, field?: string): LevelBuilder {
    return this.withDimension(name).withHierarchyOfSameName().withLevel(name, field);
  }

  withSingleLevelDimensions(...names: string[]): DimensionsBuilder {
    for (const name of names) this.withSingleLevelDimension(name);
    return this;
  }

  written(): object {
    const entries = [...this.dimensions].map(([name, { hierarchies }]): [string, object] => [
      name,
      Object.fromEntries(hierarchies),
    ]);
    return Object.fromEntries(entries);
  }
}

function dimensionStep(all: DimensionsBuilder, dimension: OpenDimension): DimensionBuilder {
  const step: DimensionBuilder = {
    withType(type) {
      dimension.type = type;
      return step;
    },
    withHierarchy(name) {
      const hierarchy = dimension.hierarchies.get(name) ?? { slicing: false, levels: [] };
      dimension.hierarchies.set(name, hierarchy);
      return hierarchyStep(all, dimension, name, hierarchy);
    },
    withHierarchyOfSameName: () => step.withHierarchy(dimension.name),
  };
  return step;
}

function hierarchyStep(
  all: DimensionsBuilder,
  dimension: OpenDimension,
  hierarchyName: string,
  hierarchy: WrittenHierarchy,
): HierarchyBuilder {
  const step: HierarchyBuilder = {
    slicing() {
      hierarchy.slicing = true;
      return this;
    },
    withLevel(name, field) {
      const level: WrittenLevel = { name, field, type: dimension.type };
      hierarchy.levels.push(level);
      return levelStep(all, dimensionStep(all, dimension), step, level);
    },
    withLevelOfSameName: () => step.withLevel(hierarchyName),
  };
  return step;
}

function levelStep(
  all: DimensionsBuilder,
  dimension: HierarchiesBuilder,
  hierarchy: HierarchyBuilder,
  level: WrittenLevel,
): LevelBuilder {
  const set = (more: Partial<WrittenLevel>): LevelBuilder => {
    Object.assign(level, more);
    return step;
  };
  const step: LevelBuilder = {
    ...dimension,
    ...hierarchy,
    slicing() {
      hierarchy.slicing();
      return this;
    },
    withDimension: (name) => all.withDimension(name),
    withSingleLevelDimension: (name, field) => all.withSingleLevelDimension(name, field),
    withSingleLevelDimensions: (...names) => all.withSingleLevelDimensions(...names),
    withType: (type) => set({ type }),
    withLevelType: (type) => set({ type }),
    withFormatter: (formatter) => set({ formatter }),
    withFirstObjects: (...members) => set({ 'first-objects': members.map(String) }),
    withComparator: (comparator) => set({ comparator }),
    withMemberProperty: (name, field = name) => set({ properties: { ...level.properties, [name]: field } }),
  };
  return step;
}
