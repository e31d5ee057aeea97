import type { Type } from '@nestjs/common';
import { ApiProperty, IntersectionType } from '@nestjs/swagger';

export class WarningsAnswer {
  @ApiProperty({
    type: [String],
    description: 'What looks wrong though it was accepted, and what `controls.strict` would refuse.',
  })
  readonly warnings!: readonly string[];
}

const described = new Map<Type<unknown>, Type<unknown>>();

/** Describes, for OpenAPI, an answer that `withWarnings` has added to. `Limit` becomes `LimitWithWarnings`. */
export function answerWithWarnings(answer: Type<unknown>): Type<unknown> {
  const known = described.get(answer);
  if (known) return known;
  const joined = IntersectionType(answer as Type<object>, WarningsAnswer);
  described.set(answer, Object.defineProperty(joined, 'name', { value: `${answer.name}WithWarnings` }));
  return joined;
}
