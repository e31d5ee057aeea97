import { fileURLToPath } from 'node:url';
import { TestServer } from 'countersign/testing';
import { bankOptions } from './bank-options.js';

const BANK_CONFIG = fileURLToPath(new URL('../config/bank.yml', import.meta.url));

/** The bank's whole application, with more configuration merged over its own. */
export function startBank(...config) {
  return TestServer.start({ ...bankOptions, config: [BANK_CONFIG, ...config] });
}
