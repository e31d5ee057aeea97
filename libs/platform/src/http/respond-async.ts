import type { Request, Response } from 'express';
import { linkTo } from '../operations/request-context.js';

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
