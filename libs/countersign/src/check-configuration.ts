import { compose, type CountersignOptions } from './countersign.module.js';

/** Validates the configuration, the model and the BPMN files, opening nothing. A `StartupError` lists the faults. */
export async function checkConfiguration(options: CountersignOptions): Promise<void> {
  await compose(options).check();
}
