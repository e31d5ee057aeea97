import { Command } from 'commander';
import { checkConfiguration, type CountersignOptions } from 'countersign';
import { configurationNotices } from 'countersign/countersign/internal';
import { configFlag, type ServerFlags, withFlags } from './server-flags.js';

export function checkCommand(options: CountersignOptions): Command {
  return new Command('check')
    .description('validate the configuration, the model and the BPMN files, and name each fault')
    .addOption(configFlag(options))
    .action(async (flags: ServerFlags) => {
      const given = withFlags(options, flags);
      await checkConfiguration(given);
      console.log('The configuration is valid.');
      for (const notice of await configurationNotices(given)) console.log(notice);
    });
}
