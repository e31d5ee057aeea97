import { Injectable } from '@nestjs/common';
import {
  type BusinessDate,
  type Decimal,
  type EntryMethodDecorator,
  entryMethodDecorator,
  Registry,
} from 'countersign/platform/internal';
import type { Cube } from '../model/model.js';
import type { QueryCache } from './query-cache.js';

export interface PostProcessorContext {
  readonly cube: Cube;
  readonly measure: string;
  /** By level name, each member that the cell is confined to, whether by the query's levels or by its scope. */
  readonly location: Readonly<Record<string, string>>;
  readonly asOfDate?: BusinessDate;
  /** Shared by every cell and post-processor of one query. */
  readonly cache: QueryCache;
}

export type PostProcessed = Decimal | string | null | undefined;

/** Computes one cell from the measures listed under `of`. If it throws, that cell is an error. */
export type PostProcessor = (
  inputs: readonly (Decimal | null)[],
  context: PostProcessorContext,
) => PostProcessed | Promise<PostProcessed>;

/**
 * The functions behind `{post-processor: KEY, of: [A, B]}`.
 *
 * @example postProcessors.register('POSITIVE_PART', ([value]) => value && Decimal.max(value, 0));
 */
@Injectable()
export class PostProcessors extends Registry<PostProcessor> {
  constructor() {
    super('post-processor');
  }
}

/** Registers a method as the post-processor with this key. */
export function PostProcessor(key: string): EntryMethodDecorator<PostProcessor> {
  return entryMethodDecorator(PostProcessors, (registry, entry: PostProcessor) =>
    registry.register(key, entry),
  );
}
