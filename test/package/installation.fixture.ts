import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Program } from '../process/server-process.fixture.js';

export const INSTALL_TIMEOUT = 900_000;
const NOBODY = { uid: 65_534, gid: 65_534 };

export async function run(cwd, command, ...parameters) {
  const program = new Program(command, parameters, { cwd });
  if ((await program.exited) !== 0) throw new Error(`${command} ${parameters.join(' ')}:\n${program.output}`);
}

/** An empty project outside the checkout. */
export class Installation {
  readonly folder = mkdtempSync(join(tmpdir(), 'countersign-package-'));

  constructor() {
    chmodSync(this.folder, 0o755);
    const manifest = { private: true, type: 'module', scarfSettings: { enabled: false } };
    writeFileSync(join(this.folder, 'package.json'), JSON.stringify(manifest));
    mkdirSync(join(this.folder, 'home'));
    chmodSync(join(this.folder, 'home'), 0o777);
  }

  install(...packages) {
    return run(this.folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
  }

  demo(script) {
    return this.start(script, 'demo');
  }

  /** Runs a program's server as an ordinary user, even under root. */
  start(script, ...parameters) {
    const cwd = join(this.folder, 'home');
    return new Program(process.execPath, [join(this.folder, script), ...parameters, '--port', '0'], {
      cwd,
      env: { ...process.env, HOME: cwd },
      ...(process.getuid() === 0 && NOBODY),
    });
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
