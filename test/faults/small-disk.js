import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, statfsSync } from 'node:fs';

const SIZE = '4g';
const INSIDE = 'COUNTERSIGN_FAULTS_OWN_MOUNTS';

/**
 * Runs this program again where it can mount a disk that nobody else sees, and that goes when it ends. Returns its exit
 * status, or nothing if this is that run already, or the system does not allow it.
 */
export function rerunWithOwnMounts() {
  if (process.env[INSIDE]) return undefined;
  const flags = process.getuid() === 0 ? ['--mount'] : ['--map-current-user', '--keep-caps', '--mount'];
  if (spawnSync('unshare', [...flags, 'true']).status !== 0) return undefined;
  const env = { ...process.env, [INSIDE]: 'yes' };
  return spawnSync('unshare', [...flags, ...process.argv], { stdio: 'inherit', env }).status ?? 1;
}

/** A real file system, in memory, whose free space can be taken away. */
export class SmallDisk {
  static get isPossible() {
    return Boolean(process.env[INSIDE]);
  }

  constructor(path) {
    this.path = path;
    mkdirSync(path);
    execFileSync('mount', ['-t', 'tmpfs', '-o', `size=${SIZE}`, 'tmpfs', path]);
  }

  /** Returns whether it worked: the disk cannot be made smaller than what is written on it meanwhile. */
  leaveFree(bytes) {
    const { blocks, bfree, bsize } = statfsSync(this.path);
    return this.#resize((blocks - bfree) * bsize + bytes);
  }

  free() {
    this.#resize(SIZE);
  }

  remove() {
    execFileSync('umount', ['--lazy', this.path]);
  }

  #resize(size) {
    return spawnSync('mount', ['-o', `remount,size=${size}`, this.path]).status === 0;
  }
}
