import {
  cronPattern,
  duration,
  flag,
  section,
  Settings,
  timeZone,
  wholeNumber,
} from 'countersign/platform/internal';

export class EvaluationSettings extends Settings(
  'limits.evaluation',
  section({
    /** False leaves only the evaluations that somebody asks for. */
    automatic: flag().default(true),
    schedule: cronPattern().default('*/5 * * * *'),
    timeZone: timeZone().default('UTC'),
    retention: duration().prefault('400d'),
    /** For an automatic evaluation, once a later one has covered the same structures and date. */
    supersededRetention: duration().prefault('2h'),
    maxPlaces: wholeNumber(1).default(2_000_000),
    maxCachedPlaces: wholeNumber().default(2_000_000),
  }),
) {}
