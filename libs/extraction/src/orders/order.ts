import { z } from 'zod';
import { closed, lenient } from './json-shapes.js';
import { MAX_COLUMNS, OrderQuery } from './query-shapes.js';
import { ORDER_KEYS } from './spellings.js';

/** Lowest first. */
export const PRIORITIES = [
  'VERY_LOW',
  'LOW',
  'NORMAL',
  'HIGH',
  'VERY_HIGH',
  'CRITICAL',
  'EXCEPTIONAL',
] as const;
export type Priority = (typeof PRIORITIES)[number];

export const DEFAULT_FORMAT = '##0.000';
const MAX_QUERIES = 100;

const text = z.string().max(1000);
const scalar = z.preprocess(
  (value) => (['number', 'boolean'].includes(typeof value) ? String(value) : value),
  text,
);
const shared = { header: text.optional(), prefix: text.default(''), suffix: text.default('') };
const named = { ...shared, name: text, format: text.optional(), valueIfNull: scalar.optional() };

const Column = lenient(
  z.discriminatedUnion('@type', [
    closed({ '@type': z.literal('echoOutputColumn'), ...shared, value: scalar }),
    closed({
      '@type': z.literal('levelOutputColumn'),
      ...shared,
      dimensionName: text.optional(),
      hierarchyName: text.optional(),
      levelName: text,
    }),
    closed({
      '@type': z.literal('lowestLevelOutputColumn'),
      ...shared,
      dimensionName: text.optional(),
      hierarchyName: text,
    }),
    closed({ '@type': z.literal('measureOutputColumn'), ...named }),
    closed({ '@type': z.literal('fieldOutputColumn'), ...named }),
    closed({ '@type': z.literal('extractProcValueOutputColumn'), ...named }),
  ]),
  {
    types: {
      echo: 'echoOutputColumn',
      level: 'levelOutputColumn',
      lowestLevel: 'lowestLevelOutputColumn',
      measure: 'measureOutputColumn',
      field: 'fieldOutputColumn',
      extractionProcedureValue: 'extractProcValueOutputColumn',
      extractionProcedureValueOutputColumn: 'extractProcValueOutputColumn',
    },
  },
);

const bound = z
  .int()
  .refine((value) => value > 0 || value === -1, 'Expected a number above 0, or -1 for no limit.');

export const Output = lenient(
  closed({
    '@type': z.enum(['fileOutput', 'parquetOutput', 'xlsxOutput']),
    locale: text.default('en'),
    filenameRoot: text.optional(),
    hasHeader: z.boolean().optional(),
    hasColumnNamesHeader: z.boolean().optional(),
    tailoredColumnsHeader: z.array(text).max(MAX_COLUMNS).default([]),
    surroundWrittenDataWithQuotes: z.boolean().default(false),
    transformNAToEmpty: z.boolean().default(false),
    measureValueIfNull: scalar.default(''),
    csvSeparator: z
      .string()
      .refine(
        (given) => /^[^"\r\n\0]+$/.test(given) && Buffer.byteLength(given) <= 4 && !given.includes('\\t'),
        {
          error: 'Expected up to 4 bytes, with no quote or line break. A tab is "\\t", with one backslash.',
        },
      )
      .default(','),
    maxRowsPerFile: bound.default(1_000_000),
    maxRawDataSizePerFile: bound.default(2 ** 30),
    compressionType: z.enum(['NONE', 'ZIP', 'GZIP']).optional(),
    keepOutputFileIfFailure: z.boolean().default(true),
    format: text.default(DEFAULT_FORMAT),
    defuseFormulas: z.boolean().default(true),
    extractionProcedure: lenient(
      closed({ pluginKey: text, properties: z.record(z.string(), z.unknown()).default({}) }),
    ).optional(),
    columns: z.array(Column).max(MAX_COLUMNS).default([]),
  }),
  { defaultType: 'fileOutput' },
);

export const Order = lenient(
  closed({
    name: z.string().trim().min(1, 'It is required.').max(255),
    priority: z.enum(PRIORITIES).default('NORMAL'),
    /** Atoti retries MDX that meets a commit. A query here reads one state of the facts, and meets none. */
    maxMdxNbRetries: z.int().optional(),
    queries: z.array(OrderQuery).min(1, 'Give at least one query.').max(MAX_QUERIES),
    output: Output,
  }),
  { keys: ORDER_KEYS },
);

export const TemplateOrder = lenient(
  closed({ templateOrderName: text, templatePlaceholders: z.record(z.string(), scalar).default({}) }),
);

export type Order = z.output<typeof Order>;
export type Output = z.output<typeof Output>;
export type Column = z.output<typeof Column>;
