import { resolve } from 'node:path';
import { Command } from 'commander';
import type { CountersignOptions } from 'countersign';
import { Configuration, HttpSettings, probePort, shippedPath } from 'countersign/platform';
import { fillOnce } from '../demo/demo-folder.js';
import { demoWelcome } from '../demo/demo-welcome.js';
import { fillDemo } from '../demo/fill-demo.js';
import { serveUntilSignalled } from '../serve-until-signalled.js';
import { dataDirFlag, portFlag, type ServerFlags } from './server-flags.js';

const DATA_DIR = '.countersign/demo';

/** A customer's overrides apply. Their configuration does not, because it may name a real database. */
export function demoCommand({ imports, overrides, libraries }: CountersignOptions): Command {
  return new Command('demo')
    .description('serve a synthetic bank, with its limits, breaches and sign-off')
    .addOption(portFlag())
    .addOption(dataDirFlag(DATA_DIR))
    .action(async ({ port, dataDir = DATA_DIR }: ServerFlags) => {
      const http = Configuration.read([{ http: { port } }], [HttpSettings]).get(HttpSettings);
      const config = [shippedPath('config/demo.yml'), { http: { port } }];
      const options = { imports, overrides, libraries, config, dataDir: resolve(dataDir) };
      await probePort(http.host, http.port);
      await fillOnce(options.dataDir, () => {
        console.log('Generating, loading and evaluating a synthetic bank…');
        return fillDemo(options);
      });
      const { url } = await serveUntilSignalled(options);
      console.log(await demoWelcome(url, options.dataDir));
    });
}
