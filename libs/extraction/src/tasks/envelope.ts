import { applyDecorators, HttpCode } from '@nestjs/common';
import {
  ApiBody,
  ApiExtraModels,
  ApiOkResponse,
  ApiOperation,
  getSchemaPath,
  type SchemaObject,
} from '@nestjs/swagger';
import { z } from 'zod';
import { ExtractionTask } from './task.dto.js';

export const ORDERS_PATH = 'connectors/rest/dee/v1';
export const DRILLTHROUGH_PATH = 'connectors/rest/enhanceddt/v1';

/** How Atoti's routes answer. */
export interface Success<Data> {
  readonly status: 'success';
  readonly data: Data;
}

export function success<Data>(data: Data): Success<Data> {
  return { status: 'success', data };
}

export const TASK = { allOf: [{ $ref: getSchemaPath(ExtractionTask) }] };
export const NOTHING = { type: 'object', nullable: true };

export function listOf(items: SchemaObject): SchemaObject {
  return { type: 'array', items };
}

/** Describes a route that answers with `data` in the envelope. */
export function Enveloped(summary: string, data: SchemaObject, body?: z.ZodType): MethodDecorator {
  const properties = { status: { type: 'string', enum: ['success'] }, data };
  const schema =
    body &&
    (z.toJSONSchema(body, { target: 'openapi-3.0', io: 'input', unrepresentable: 'any' }) as SchemaObject);
  return applyDecorators(
    HttpCode(200),
    ApiOperation({ summary }),
    ApiExtraModels(ExtractionTask),
    ApiOkResponse({ schema: { type: 'object', required: ['status', 'data'], properties } }),
    ...(schema ? [ApiBody({ schema })] : []),
  );
}
