import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import type { Command } from 'commander';
import { CountersignModule } from 'countersign';
import { shippedPath } from 'countersign/platform';
import ts from 'typescript';
import { z } from 'zod';
import { commandLine } from '../../apps/server/src/command-line.js';
import { librariesWithout } from '../../libs/countersign/src/libraries.js';
import { type Outline, part, REQUIRED, schemaOutline } from './outline.fixture.js';

/** What a customer's code, scripts, configuration and HTTP clients can rely on. */
export async function publicApi(): Promise<Outline> {
  return {
    exports: entryPoints(),
    commands: commandOutline(commandLine({})),
    settings: settings(),
    routes: await routes(),
  };
}

function outlineOf<Item>(items: Iterable<Item>, entry: (item: Item) => [string, Outline | string]): Outline {
  return Object.fromEntries([...items].map(entry).sort(([one], [other]) => (one < other ? -1 : 1)));
}

function entryPoints(): Outline {
  const { name, exports } = JSON.parse(readFileSync(shippedPath('package.json'), 'utf8'));
  const sources = Object.keys(exports).filter(
    (path) => exports[path]['countersign-source'] && !path.endsWith('/internal'),
  );
  return outlineOf(sources, (path) => [
    join(name, path),
    outlineOf(exportsOf(shippedPath(exports[path]['countersign-source'])), (entry) => entry),
  ]);
}

/** Each name, and whether it exists at run time. An entry point only passes on what other files declare. */
function exportsOf(file: string): [string, string][] {
  const source = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
  return source.statements.flatMap((statement): [string, string][] => {
    if (ts.isImportDeclaration(statement)) return [];
    if (!ts.isExportDeclaration(statement)) throw new Error(`${file} does more than export names.`);
    const { exportClause, moduleSpecifier, isTypeOnly } = statement;
    if (!exportClause)
      return exportsOf(join(dirname(file), (moduleSpecifier as ts.StringLiteral).text.replace(/js$/, 'ts')));
    if (ts.isNamespaceExport(exportClause)) return [[exportClause.name.text, 'a value']];
    return exportClause.elements.map((each) => [
      each.name.text,
      isTypeOnly || each.isTypeOnly ? '' : 'a value',
    ]);
  });
}

function commandOutline({ commands, options, registeredArguments }: Command): Outline {
  const choices = ({ argChoices = [] }: { argChoices?: string[] }) => argChoices.map((each) => `=${each}`);
  return {
    ...outlineOf(registeredArguments.entries(), ([at, argument]) => [
      `argument ${at + 1}`,
      part([argument.required && REQUIRED, argument.variadic && 'a list', ...choices(argument)]),
    ]),
    ...outlineOf(options, (option) => [
      option.long ?? option.flags,
      part([
        option.mandatory && option.defaultValue === undefined && REQUIRED,
        option.required || option.optional ? 'given a value' : 'a switch',
        option.variadic && 'a list',
        option.short,
        option.envVar && `$${option.envVar}`,
        ...choices(option),
      ]),
    ]),
    ...outlineOf(commands, (command) => [command.name(), part([], commandOutline(command))]),
  };
}

function settings(): Outline {
  const parts = librariesWithout([]).flatMap((library) => library.settings ?? []);
  return outlineOf(parts, ({ key, schema }) => {
    const written = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
    // Every single value of a configuration is read from text, whichever way its schema says so.
    const unsaid = ['string', 'null'];
    return [key, schemaOutline(written, { needed: REQUIRED, unsaid, resolve: resolverIn(written) })];
  });
}

async function routes(): Promise<Outline> {
  // A preview finds the routes and creates no provider, so it needs no database.
  const application = await NestFactory.create(CountersignModule.forRoot(), { preview: true, logger: false });
  const document = SwaggerModule.createDocument(application, new DocumentBuilder().build());
  const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method, operation })),
  );
  return outlineOf(operations, ({ path, method, operation }) => [
    `${path} ${method.toUpperCase()}`,
    operationOutline(operation, resolverIn(document)),
  ]);
}

function operationOutline({ parameters = [], requestBody, responses = {} }, resolve) {
  const contentOf = ({ content = {} }, needed: string) =>
    outlineOf(Object.keys(content), (type) => [
      type,
      schemaOutline(content[type].schema ?? {}, { needed, resolve }),
    ]);
  return part([], {
    ...outlineOf(parameters, ({ name, in: place, required, schema = {} }) => [
      `${place} ${name}`,
      schemaOutline(schema, { needed: REQUIRED, resolve }, [required && REQUIRED]),
    ]),
    ...(requestBody && { body: part([requestBody.required && REQUIRED], contentOf(requestBody, REQUIRED)) }),
    ...outlineOf(Object.keys(responses), (status) => [
      `answer ${status}`,
      part([], contentOf(responses[status], 'always given')),
    ]),
  });
}

function resolverIn(document: object) {
  return (reference: string) =>
    reference
      .split('/')
      .slice(1)
      .reduce((branch, step) => branch[step], document);
}
