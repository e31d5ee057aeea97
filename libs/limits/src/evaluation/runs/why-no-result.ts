import { parseScope } from 'countersign/cube/internal';
import type { CompiledStructure } from '../judging/compiled-structure.js';
import type { Judgement } from '../judging/structure-judge.service.js';

/** Why a place got no result. A limit that could not be compiled may be its own, so that is no proof of having none. */
export function whyNoResult(
  location: string,
  { index }: CompiledStructure,
  judgement: Judgement,
): 'NO_LIMIT' | 'NO_DATA' | 'ERROR' | 'INCOMPLETE' {
  const place = parseScope(location);
  const set = index.levelSetOf(place);
  if (!set || index.limitsAt(place).length === 0) return index.faults.length > 0 ? 'ERROR' : 'NO_LIMIT';
  if (judgement.failures.has(set)) return 'ERROR';
  return judgement.feeds?.isMissingAt(location) ? 'INCOMPLETE' : 'NO_DATA';
}
