import type { SchemaObject } from '@nestjs/swagger';

const text: SchemaObject = { type: 'string' };
const requestId: SchemaObject = { type: 'string', description: "Finds the request in the server's log" };

function place(description: string): SchemaObject {
  return { type: 'integer', nullable: true, description };
}

function object(required: SchemaObject['properties'] = {}, optional = {}): SchemaObject {
  return { type: 'object', required: Object.keys(required), properties: { ...required, ...optional } };
}

const validationError = object({
  reason: text,
  action: { type: 'string', description: 'What to do about it' },
  fieldName: { type: 'string', nullable: true },
  index: place('The record, counted from 0'),
  line: place('Counted from 1'),
  column: place('Counted from 1'),
});

const errorChain: SchemaObject = {
  type: 'array',
  items: object(
    { type: text, message: text },
    { line: { type: 'integer' }, column: { type: 'integer' }, path: text, action: text },
  ),
};

/** How a refusal is written: as an RFC 9457 problem, or on the routes that copy Atoti's, as its clients read it. */
export const ERROR_SCHEMAS = {
  Problem: object(
    { type: text, title: text, status: { type: 'integer' }, detail: text, requestId },
    {
      validationErrors: { type: 'array', items: validationError, description: 'With 400' },
      bound: { type: 'string', description: 'With 413, the setting that gives the bound' },
    },
  ),
  MdxError: object({ errorChain, requestId }),
  ExtractionError: object({
    status: { type: 'string', enum: ['error'] },
    data: object({ errorChain }),
    requestId,
  }),
} satisfies Record<string, SchemaObject>;
