import type { Type } from '@nestjs/common';
import { IntersectionType } from '@nestjs/swagger';
import { ActionRequest, workflowRoutes } from 'countersign/workflow/internal';
import { LIMIT } from '../inventory/limit.js';
import { EndingDate, LimitAnswer } from './limit.dto.js';

const PARAMETER_TYPES = 'design:paramtypes';

/** The routes of every workflow. A limit's actions also take an effective date. */
export const LimitWorkflowController = withEndingDate(
  workflowRoutes({ path: 'api/v1/limits', subjectType: LIMIT, answer: LimitAnswer, tag: 'Limits' }),
);

/** Validation and OpenAPI both read a body's class from the types of its method's parameters. */
function withEndingDate(controller: Type<unknown>): Type<unknown> {
  const prototype = controller.prototype as object;
  for (const method of Object.getOwnPropertyNames(prototype)) {
    const types = Reflect.getOwnMetadata(PARAMETER_TYPES, prototype, method) as Type<object>[] | undefined;
    if (types) Reflect.defineMetadata(PARAMETER_TYPES, types.map(widened), prototype, method);
  }
  return controller;
}

function widened(type: Type<object>): Type<object> {
  if (type !== ActionRequest && !(type.prototype instanceof ActionRequest)) return type;
  return Object.defineProperty(IntersectionType(type, EndingDate), 'name', { value: `Limit${type.name}` });
}
