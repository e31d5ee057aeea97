import { runCommandLine } from 'countersign/cli';
import { bankOptions } from './bank-options.js';

await runCommandLine(bankOptions);
