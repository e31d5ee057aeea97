import { getSchemaPath, type OpenAPIObject } from '@nestjs/swagger';
import type { DeclaredRoute } from 'countersign/security/internal';
import { ERROR_SCHEMAS } from './error-schemas.js';
import { EXAMPLES } from './examples.js';

type Operation = NonNullable<OpenAPIObject['paths'][string]['get']>;

const IDEMPOTENCY_KEY = {
  name: 'Idempotency-Key',
  in: 'header',
  required: false,
  description: 'A repeat with the same key gets the first answer, and changes nothing again.',
  schema: { type: 'string', minLength: 1, maxLength: 255 },
} as const;

/** Adds what holds for every route, and so is declared on none: its errors, its headers and whether it is public. */
export function withCommonParts(document: OpenAPIObject, routes: readonly DeclaredRoute[]): OpenAPIObject {
  const open = new Set(
    routes
      .filter(({ access }) => access === 'public')
      .map(({ method, path }) => `${method} ${path.replace(/[:*](\w+)/g, '{$1}')}`),
  );
  for (const [path, item] of Object.entries(document.paths)) {
    for (const [method, operation] of Object.entries(item) as [string, Operation][]) {
      const name = `${method.toUpperCase()} ${path}`;
      const [isPublic, changes] = [open.has(name), method !== 'get'];
      if (isPublic) operation.security = [];
      else if (changes) operation.parameters = [...(operation.parameters ?? []), IDEMPOTENCY_KEY];
      operation.responses = { ...errorsOf(path, operation, isPublic, changes), ...operation.responses };
      const body =
        operation.requestBody && 'content' in operation.requestBody && operation.requestBody.content;
      if (body && body['application/json'] && EXAMPLES[name])
        body['application/json'].example = EXAMPLES[name];
    }
  }
  const schemas = { ...document.components?.schemas, ...ERROR_SCHEMAS };
  return { ...document, components: { ...document.components, schemas } };
}

function errorsOf(
  path: string,
  operation: Operation,
  isPublic: boolean,
  changes: boolean,
): Operation['responses'] {
  const takesInput = Boolean(operation.requestBody ?? operation.parameters?.length);
  const errors = {
    400: takesInput && 'The input is wrong.',
    401: !isPublic && 'The caller is not known.',
    403: !isPublic && 'The caller may not do this.',
    404: path.includes('{') && 'It does not exist, or is hidden from the caller.',
    409: changes && !isPublic && "It is in the wrong state, or the caller's version is stale.",
    413: Boolean(operation.requestBody) && 'The input goes past a bound.',
    default: 'Any other refusal, such as 429 (too often) or 503 (a store is down). Both carry Retry-After.',
  };
  const content = errorContent(path);
  return Object.fromEntries(
    Object.entries(errors).flatMap(([status, description]) =>
      description ? [[status, { description, content }]] : [],
    ),
  );
}

function schemaOf(name: keyof typeof ERROR_SCHEMAS): { schema: { $ref: string } } {
  return { schema: { $ref: getSchemaPath(name) } };
}

function errorContent(path: string): Record<string, ReturnType<typeof schemaOf>> {
  const problem = { 'application/problem+json': schemaOf('Problem') };
  if (path.startsWith('/connectors/')) return { 'application/json': schemaOf('ExtractionError') };
  // A body that is not JSON is refused before the MDX routes are reached.
  return /^\/(activeviam|versions)\//.test(path)
    ? { 'application/json': schemaOf('MdxError'), ...problem }
    : problem;
}
