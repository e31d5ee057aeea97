import { resolve } from 'node:path';
import { Command } from 'commander';
import type { CountersignOptions } from 'countersign';
import {
  Configuration,
  HttpSettings,
  messageOf,
  probePort,
  Problem,
  shippedPath,
  StartupError,
} from 'countersign/platform/internal';
import { fillOnce } from '../demo/demo-folder.js';
import { demoWelcome } from '../demo/demo-welcome.js';
import { fillDemo } from '../demo/fill-demo.js';
import { exitIfFailed, serveUntilSignalled } from '../serve-until-signalled.js';
import { dataDirFlag, portFlag, type ServerFlags } from './server-flags.js';

const DATA_DIR = '.countersign/demo';

/** A customer's overrides apply. Their configuration does not, because it may name a real database. */
export function demoCommand({ imports, overrides, libraries }: CountersignOptions): Command {
  return new Command('demo')
    .description('serve a synthetic bank, with its limits, breaches and sign-off')
    .addOption(portFlag())
    .addOption(dataDirFlag(DATA_DIR))
    .action(({ port, dataDir = DATA_DIR }: ServerFlags) =>
      exitIfFailed(async () => {
        const http = Configuration.read([{ http: { port } }], [HttpSettings]).get(HttpSettings);
        const config = [shippedPath('config/demo.yml'), { http: { port } }];
        const options = { imports, overrides, libraries, config, dataDir: resolve(dataDir) };
        await probePort(http.host, http.port);
        await fillOnce(options.dataDir, () => {
          console.log('Generating, loading and evaluating a synthetic bank…');
          return fillDemo(options);
        });
        await serveDemo(options).catch((error: unknown) => {
          if (!(error instanceof StartupError || error instanceof Problem)) throw error;
          throw new StartupError([messageOf(error), `To start the demo afresh, remove ${options.dataDir}.`]);
        });
      }),
    );
}

async function serveDemo(options: CountersignOptions & { dataDir: string }): Promise<void> {
  const server = await serveUntilSignalled(options);
  try {
    console.log(await demoWelcome(server.url, options.dataDir));
  } catch (error) {
    await server.stop();
    throw error;
  }
}
