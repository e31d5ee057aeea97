// Installs and builds whatever is missing, so that `npm start` and `npm test` work on a fresh clone.
// It runs before anything is installed, so it can use Node's own modules alone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const STAMP = 'dist/sources.sha256';

process.chdir(fileURLToPath(new URL('../../..', import.meta.url)));
const manifest = readJson('package.json');
checkNode();
if (!isInstalled()) {
  console.error('Installing the dependencies…');
  npm('ci', '--include=dev', '--include=optional', '--ignore-scripts', '--no-audit', '--no-fund');
}
const digest = digestOfSources();
if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== digest) {
  console.error('Building…');
  rmSync('dist', { recursive: true, force: true });
  npm('run', '--silent', 'build');
  chmodSync(manifest.bin.countersign, 0o755);
  writeFileSync(STAMP, digest);
}

function readJson(file) {
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

function checkNode() {
  const oldest = manifest.engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) >= 0) return;
  console.error(`Countersign needs Node ${oldest} or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

/** Versions are pinned exactly, so comparing them is enough. */
function isInstalled() {
  return Object.entries({ ...manifest.dependencies, ...manifest.devDependencies }).every(
    ([name, version]) => readJson(join('node_modules', name, 'package.json'))?.version === version,
  );
}

function digestOfSources() {
  const hash = createHash('sha256');
  const sources = ['apps', 'libs']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => /\.\w+$/.test(file) && !/node_modules|\.(spec|fixture)\./.test(file));
  for (const file of ['package.json', 'tsconfig.json', ...sources.sort()]) {
    hash.update(file).update(readFileSync(file));
  }
  return hash.digest('hex');
}

/** Its output goes to standard error, because `npm pack` prints the tarball's name on standard output. */
function npm(...parameters) {
  const { status } = spawnSync('npm', parameters, {
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
}
