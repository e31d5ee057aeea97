import { ControlSettings, NOT_STRICT_NOTICE } from 'countersign/platform/internal';
import { compose, type CountersignOptions } from './countersign.module.js';

/** Validates the configuration, the model and the BPMN files, opening nothing. A `StartupError` lists the faults. */
export async function checkConfiguration(options: CountersignOptions): Promise<void> {
  await compose(options).check();
}

/** What an operator should know of a configuration that is valid. */
export function configurationNotices(options: CountersignOptions): string[] {
  return compose(options).configuration.get(ControlSettings).strict ? [] : [NOT_STRICT_NOTICE];
}
