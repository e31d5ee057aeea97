import { constants } from 'node:fs';
import {
  copyFile,
  link,
  lstat,
  mkdir,
  mkdtemp,
  readdir,
  realpath,
  rename,
  rm,
  stat,
  statfs,
} from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { isUUID } from 'class-validator';
import {
  codeOf,
  ConflictProblem,
  flush,
  InvalidProblem,
  messageOf,
  SharedFilesService,
  StartupError,
  UnavailableProblem,
} from 'countersign/platform/internal';
import { ExtractionSettings } from '../extraction-settings.js';

const WORK = '.work';
const NO_LINKS = ['EXDEV', 'EPERM', 'ENOTSUP'];

/** A task's files, and the folders in which they are delivered besides. */
export interface Delivery {
  readonly folders: readonly string[];
  readonly files: readonly { readonly name: string }[];
}

/** Where extracts are kept. Files are written in a work folder, and appear under their task's id only when whole. */
@Injectable()
export class OutputFolderService implements OnModuleInit {
  private root: string;

  constructor(
    private readonly settings: ExtractionSettings,
    files: SharedFilesService,
  ) {
    // A restore must not deliver a file a second time, so a backup holds the tasks' own folders alone.
    const isKept = (file: string): boolean => isUUID(file.split('/')[0]);
    this.root = files.folder('extracts', { path: settings.outputFolder, isKept });
  }

  async onModuleInit(): Promise<void> {
    const { root } = this;
    await mkdir(join(root, WORK), { recursive: true }).catch((error: unknown) => {
      throw new StartupError(`extraction.output-folder: ${root} cannot be used: ${messageOf(error)}.`);
    });
    this.root = await realpath(root);
  }

  pathOf(taskId: string, name = ''): string {
    return join(this.root, taskId, name);
  }

  /** Refuses a folder that is missing or not under the output folder, and a name that is taken there. */
  async checkDelivery(folders: readonly string[], name: string): Promise<void> {
    if (folders.length === 0) return;
    const taken = await lstat(join(await this.deliveryFolder(folders), name)).catch(() => undefined);
    if (taken)
      throw new InvalidProblem({
        reason: takenText(folders, name),
        action: 'Move it, or put the time in the name.',
      });
  }

  /** An empty folder for one attempt, in place of what earlier attempts left. */
  async openWork(taskId: string, earlier: Delivery['folders']): Promise<string> {
    const names = await readdir(this.pathOf(taskId)).catch(() => []);
    await this.remove(taskId, { folders: earlier, files: names.map((name) => ({ name })) });
    await mkdir(join(this.root, WORK), { recursive: true });
    return mkdtemp(join(this.root, WORK, `${taskId}-`));
  }

  /** Moves finished files into their task's folder and delivers them, all or none. */
  async publish(taskId: string, work: string, delivery: Delivery): Promise<void> {
    const { folders, files } = delivery;
    const folder = this.pathOf(taskId);
    try {
      await mkdir(folder, { recursive: true });
      for (const { name } of files) await rename(join(work, name), join(folder, name));
      await flush(folder);
      if (folders.length === 0) return;
      await this.deliver(folder, await this.deliveryFolder(folders), delivery);
    } catch (error) {
      for (const { name } of files) await rename(join(folder, name), join(work, name)).catch(() => undefined);
      throw error;
    }
  }

  /** Removes all that a task wrote. A delivered file goes only if it is still the task's own. */
  async remove(taskId: string, { folders, files }: Delivery = { folders: [], files: [] }): Promise<void> {
    for (const { name } of folders.length > 0 ? files : []) {
      const delivered = join(this.root, ...folders, name);
      const [own, found] = await Promise.all(
        [this.pathOf(taskId, name), delivered].map((path) =>
          lstat(path, { bigint: true }).catch(() => undefined),
        ),
      );
      if (own && own.ino === found?.ino && own.dev === found.dev) await rm(delivered, { force: true });
    }
    const attempts = (await readdir(join(this.root, WORK)).catch(() => [])).filter((name) =>
      name.startsWith(`${taskId}-`),
    );
    for (const path of [this.pathOf(taskId), ...attempts.map((name) => join(this.root, WORK, name))])
      await rm(path, { recursive: true, force: true });
  }

  async checkSpace(): Promise<void> {
    const { bavail, bsize } = await statfs(this.root);
    if (bavail * bsize >= this.settings.minFreeSpace) return;
    throw new UnavailableProblem(
      'The disk of the output folder is full: less is free than extraction.min-free-space keeps.',
    );
  }

  private async deliver(from: string, to: string, { folders, files }: Delivery): Promise<void> {
    const delivered: string[] = [];
    for (const { name } of files) {
      const [source, target] = [join(from, name), join(to, name)];
      try {
        await link(source, target).catch((error: unknown) => {
          if (!NO_LINKS.includes(codeOf(error) ?? '')) throw error;
          return copyFile(source, target, constants.COPYFILE_EXCL);
        });
        delivered.push(target);
      } catch (error) {
        for (const path of delivered) await rm(path, { force: true });
        throw codeOf(error) === 'EEXIST' ? new ConflictProblem(takenText(folders, name)) : error;
      }
    }
    await flush(to);
  }

  private async deliveryFolder(folders: readonly string[]): Promise<string> {
    const path = await realpath(join(this.root, ...folders)).catch(() => undefined);
    const [first = ''] = relative(this.root, path ?? this.root).split(sep);
    if (path && first !== '' && !first.startsWith('.') && !isUUID(first) && (await stat(path)).isDirectory())
      return path;
    throw new InvalidProblem({
      reason: `"${folders.join('/')}" is not a folder for deliveries under the output folder.`,
      action: 'Ask an administrator to create it, or give a name with no folder.',
    });
  }
}

function takenText(folders: readonly string[], name: string): string {
  return `The file ${[...folders, name].join('/')} exists already, and is never overwritten.`;
}
