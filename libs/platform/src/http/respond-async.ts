import { applyDecorators } from '@nestjs/common';
import { ApiAcceptedResponse, ApiHeader, ApiProperty } from '@nestjs/swagger';
import type { Request, Response } from 'express';
import { linkTo } from '../operations/request-context.js';

class AcceptedJob {
  @ApiProperty() id!: string;
  @ApiProperty({ enum: ['QUEUED'] }) status!: 'QUEUED';
  @ApiProperty({ description: 'Where to follow the job. It is in Location too.' }) url!: string;
}

/** Describes a route that answers with a job when it is asked to. */
export function ApiRespondAsync(): MethodDecorator {
  return applyDecorators(
    ApiHeader({
      name: 'Prefer',
      required: false,
      description: 'With `respond-async`, the answer is 202 and a job.',
    }),
    ApiAcceptedResponse({ type: AcceptedJob }),
  );
}

/** Whether the caller sent `Prefer: respond-async`. */
export function prefersAsync(request: Request): boolean {
  return /(^|[\s,;])respond-async($|[\s,;])/i.test(request.get('Prefer') ?? '');
}

/** Sets 202 and the job's address, and returns the body. Take the response with `@Res({ passthrough: true })`. */
export function acceptedJob(response: Response, id: string): { id: string; status: 'QUEUED'; url: string } {
  const url = linkTo(`/api/v1/jobs/${id}`);
  response.status(202).set({ Location: url, 'Preference-Applied': 'respond-async' });
  return { id, status: 'QUEUED', url };
}
