import { Logger } from '@nestjs/common';
import { Command } from 'commander';
import type { CountersignOptions } from 'countersign';
import { exitIfFailed, serveUntilSignalled } from '../serve-until-signalled.js';
import { configFlag, dataDirFlag, portFlag, type ServerFlags, withFlags } from './server-flags.js';

export function serveCommand(options: CountersignOptions): Command {
  return new Command('serve')
    .description('run the server')
    .addOption(configFlag(options))
    .addOption(portFlag())
    .addOption(dataDirFlag(options.dataDir))
    .action((flags: ServerFlags) =>
      exitIfFailed(async () => {
        const { url } = await serveUntilSignalled(withFlags(options, flags));
        new Logger('Countersign').log(`Listening on ${url}`);
      }),
    );
}
