import { z } from 'zod';
import { closed, lenient } from './json-shapes.js';
import { QUERY_KEYS as keys } from './spellings.js';

const MAX_LOCATIONS = 1000;
export const MAX_COLUMNS = 1000;

const name = z.string().max(1000);
const names = z.array(name).max(MAX_COLUMNS);
const context = z.record(z.string(), z.unknown()).default({});
const locations = z.array(z.string().max(100_000)).min(1).max(MAX_LOCATIONS);
const firstResult = z.int().min(0).default(0);
/** -1 is no limit. */
const maxResults = z.int().min(-1);

const aggregates = closed({
  '@type': z.literal('GetAggregatesQuery'),
  pivotId: name,
  context,
  locations,
  measureSelections: names.default([]),
});

const mdx = closed({
  '@type': z.literal('MdxQuery'),
  mdx: z.string(),
  context,
  cellsOnly: z.literal(false, 'It must be false, because members are read from the axes.').optional(),
});

const searchFacts = closed({
  '@type': z.literal('SearchFactsQuery'),
  pivotId: name.default(''),
  storeName: name.default(''),
  context,
  condition: z.record(z.string(), z.unknown()).default({}),
  attributes: names.default([]),
  firstResult,
  maxResults: maxResults.default(1000),
});

const locationDrillthrough = closed({
  '@type': z.literal('DTQuery'),
  pivotId: name,
  context,
  locations,
  measures: names.default([]),
  isFormatted: z.boolean().default(false),
  firstResult,
  maxResults: maxResults.default(-1),
  filenameRoot: name.optional(),
});

const mdxDrillthrough = closed({
  '@type': z.literal('MDXDTQuery'),
  mdx: z.string(),
  context,
  filenameRoot: name.optional(),
});

export const OrderQuery = lenient(z.discriminatedUnion('@type', [aggregates, mdx, searchFacts]), {
  keys,
  types: {
    getAggregatesQuery: 'GetAggregatesQuery',
    mdxQuery: 'MdxQuery',
    searchFactsQuery: 'SearchFactsQuery',
  },
});
export const AggregatesQuery = lenient(aggregates, { keys, defaultType: 'GetAggregatesQuery' });
export const SearchFactsQuery = lenient(searchFacts, { keys, defaultType: 'SearchFactsQuery' });
export const DrillthroughQuery = lenient(
  z.discriminatedUnion('@type', [locationDrillthrough, mdxDrillthrough]),
  { keys },
);

export type OrderQuery = z.output<typeof OrderQuery>;
export type AggregatesQuery = z.output<typeof aggregates>;
export type SearchFactsQuery = z.output<typeof searchFacts>;
export type DrillthroughQuery = z.output<typeof DrillthroughQuery>;
export type LocationDrillthrough = z.output<typeof locationDrillthrough>;
