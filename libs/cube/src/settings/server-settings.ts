import {
  flag,
  listOf,
  namedEntries,
  optionalText,
  section,
  Settings,
  timeZone,
  wholeNumber,
} from 'countersign/platform/internal';
import { z } from 'zod';

const MAX_TREE_DEPTH = 64;
const MAX_DAYS_AFTER = 366;
const name = z.string().trim().min(1);

const inboxRule = z.preprocess(
  (written) => (typeof written === 'string' ? { pattern: written } : written),
  section({
    pattern: name.max(200),
    mode: z.enum(['replace', 'upsert', 'delete']).default('replace'),
    encoding: optionalText(),
    separator: optionalText(),
    decimal: optionalText(),
    dateFormat: optionalText(),
    sheet: optionalText(),
  }),
);

/** One rule, or a list of them. */
const inbox = z.preprocess((written) => [written ?? []].flat(), z.array(inboxRule)).prefault([]);

const feed = section({
  due: ifGiven(
    section({
      time: z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'Expected a time of day such as 07:00.'),
      timeZone: timeZone(),
      daysAfter: wholeNumber(0, MAX_DAYS_AFTER).default(0),
    }),
  ),
  scope: optionalText(),
  calendar: optionalText(),
  inbox,
});

const store = section({
  key: listOf(name).default([]),
  asOfField: optionalText(),
  fields: namedEntries(z.string()),
  references: namedEntries(namedEntries(name)),
  parentChild: ifGiven(section({ child: name, parent: name, depth: wholeNumber(1, MAX_TREE_DEPTH) })),
  feeds: namedEntries(feed),
  inbox,
});

const level = z.preprocess(
  (written) => (typeof written === 'string' ? { name: written } : written),
  section({
    name,
    field: optionalText(),
    type: z.enum(['REGULAR', 'TIME']).optional(),
    formatter: optionalText(),
    firstObjects: listOf(z.string()).default([]),
    comparator: optionalText(),
    properties: namedEntries(name),
  }),
);

const hierarchy = z.preprocess(
  (written) => (typeof written === 'string' || Array.isArray(written) ? { levels: written } : written),
  section({ slicing: flag().default(false), levels: listOf(level) }),
);

/** `Currency: InputCurrency` is one dimension, hierarchy and level. A bare list is the dimension's one hierarchy. */
function expandDimensions(written: unknown): unknown {
  if (typeof written !== 'object' || written === null || Array.isArray(written)) return written;
  const expand = ([dimension, value]: [string, unknown]): [string, unknown] => {
    if (Array.isArray(value)) return [dimension, { [dimension]: value }];
    if (typeof value === 'object' && value !== null) return [dimension, value];
    return [dimension, { [dimension]: [{ name: dimension, field: value }] }];
  };
  return Object.fromEntries(Object.entries(written).map(expand));
}

const measure = section({
  sum: optionalText(),
  min: optionalText(),
  max: optionalText(),
  average: optionalText(),
  distinctCount: optionalText(),
  times: optionalText(),
  formula: optionalText(),
  valueAtRisk: optionalText(),
  expectedShortfall: optionalText(),
  confidence: z.union([z.string(), z.number()]).transform(String).optional(),
  postProcessor: optionalText(),
  of: listOf(name).optional(),
  formatter: optionalText(),
});

const cube = section({
  store: name,
  dimensions: z.preprocess(expandDimensions, namedEntries(namedEntries(hierarchy))).prefault({}),
  measures: namedEntries(measure),
});

const server = section({
  engine: z.enum(['duckdb', 'clickhouse']).default('duckdb'),
  url: optionalText(),
  cluster: optionalText(),
  stores: namedEntries(store),
  cubes: namedEntries(cube),
  restrictions: namedEntries(z.string()),
});

/** A section takes its defaults when it is left out. This one stays absent. */
function ifGiven<Value>(schema: z.ZodType<Value>): z.ZodType<Value | undefined> {
  return z
    .unknown()
    .optional()
    .transform((written, context) => {
      if (written === undefined || written === null) return undefined;
      const parsed = schema.safeParse(written);
      for (const { path, message } of parsed.error?.issues ?? [])
        context.addIssue({ code: 'custom', path, message });
      return parsed.data;
    })
    .optional();
}

export type StoreDescription = z.output<typeof store>;
export type InboxRuleDescription = z.output<typeof inboxRule>;
export type LevelDescription = z.output<typeof level>;
export type MeasureDescription = z.output<typeof measure>;
export type CubeDescription = z.output<typeof cube>;
export type ServerDescription = z.output<typeof server>;

/** The model: every server with its stores, cubes and restrictions. */
export class ServerSettings extends Settings(
  'servers',
  namedEntries(server).transform((servers) => ({ servers })),
) {}
