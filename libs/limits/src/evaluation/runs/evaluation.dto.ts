import { DateField, TextField } from 'countersign/platform/internal';
import type { EvaluationRequest } from './evaluations.service.js';

export class EvaluationBody implements EvaluationRequest {
  @DateField({ optional: true, description: 'The as-of date by default. A later one is refused.' })
  asOfDate?: string;

  @TextField({ optional: true, maxItems: 100_000, description: 'Every active structure by default.' })
  structureIds?: string[];
}
