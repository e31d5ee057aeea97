import { flag, section, Settings, wholeNumber } from 'countersign/platform/internal';

export class PreTradeSettings extends Settings(
  'limits.pre-trade',
  section({ maxFacts: wholeNumber(1).default(10_000), requireEveryAmount: flag().default(false) }),
) {}
