import { Command } from 'commander';
import { checkConfiguration, type CountersignOptions } from 'countersign';
import { configFlag, type ServerFlags, withFlags } from './server-flags.js';

export function checkCommand(options: CountersignOptions): Command {
  return new Command('check')
    .description('validate the configuration, the model and the BPMN files, and name each fault')
    .addOption(configFlag(options))
    .action(async (flags: ServerFlags) => {
      await checkConfiguration(withFlags(options, flags));
      console.log('The configuration is valid.');
    });
}
