import { section, Settings, wholeNumber } from 'countersign/platform/internal';

export class WhatIfSettings extends Settings(
  'what-if',
  section({
    maxNodes: wholeNumber(1).default(200_000),
    maxDepth: wholeNumber(1, 1000).default(100),
    maxBranches: wholeNumber(1).default(100),
  }),
) {}
