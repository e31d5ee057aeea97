import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { InvalidProblem, messageOf } from 'countersign/platform/internal';
import { TemplateSettings } from '../extraction-settings.js';
import { isObject, readShape } from '../orders/json-shapes.js';
import { readOrderFile } from '../orders/order-file.js';
import { Order } from '../orders/order.js';

/**
 * The order templates that come with the installation. Those added over REST take precedence. The default reads the
 * folder `data.extraction.templates.base.dir.path`.
 *
 * @example
 * class ReportingTemplates extends TemplateSource {
 *   names() { return this.reports.names(); }
 *   async find(name: string) { return (await this.reports.byName(name))?.order; }
 * }
 */
export abstract class TemplateSource {
  abstract names(): Promise<readonly string[]>;

  /** The order as plain JSON, or nothing. Asked at each submission. */
  abstract find(name: string): Promise<unknown>;
}

/** Each JSON file is a template, known by its file's name without `.json`, or else by its order's name. */
@Injectable()
export class DefaultTemplateSource extends TemplateSource {
  constructor(private readonly settings: TemplateSettings) {
    super();
  }

  async names(): Promise<string[]> {
    return [...(await templateFiles(this.settings.path)).keys()];
  }

  async find(name: string): Promise<unknown> {
    const files = await templateFiles(this.settings.path);
    const file = files.get(name);
    if (file !== undefined) return readOrderFile(file);
    const orders = await Promise.all(
      [...files.values()].map((each) => readOrderFile(each).catch(() => undefined)),
    );
    const named = orders.filter((order) => isObject(order) && order.name === name);
    return named.length === 1 ? named[0] : undefined;
  }
}

/** The faults of a folder of templates that need no cube. */
export async function checkTemplateFolder(folder: string | undefined): Promise<string[]> {
  const faults: string[] = [];
  const note = (place: string, error: unknown): void => {
    const reasons = error instanceof InvalidProblem ? error.validationErrors : [{ reason: messageOf(error) }];
    faults.push(...reasons.map(({ reason }) => `${place}: ${reason}`));
  };
  const files = await templateFiles(folder).catch((error: unknown) =>
    note(`${TemplateSettings.key}.path`, error),
  );
  for (const [name, file] of files ?? []) {
    await readOrderFile(file)
      .then((order) => readShape(Order, order))
      .catch((error: unknown) => note(`The extraction template ${name}`, error));
  }
  return faults;
}

async function templateFiles(folder: string | undefined): Promise<Map<string, string>> {
  if (folder === undefined) return new Map();
  const files = (await readdir(folder)).filter((file) => /^[^.].*\.json$/i.test(file)).sort();
  return new Map(files.map((file) => [file.replace(/\.json$/i, ''), join(folder, file)]));
}
