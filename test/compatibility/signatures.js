// Compares the signatures of each built entry point with its report in signatures/. With --write it updates them.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const root = resolve(import.meta.dirname, '../..');
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const entries = Object.entries(manifest.exports)
  .filter(([path, { types }]) => types && !path.endsWith('/internal'))
  .map(([path, { types }]) => ({ name: path.slice(2) || manifest.name, file: join(root, types) }));
const files = entries.map(({ file }) => file);
const compilerOptions = { module: 'NodeNext', target: 'ES2023', types: ['node'], skipLibCheck: true };
const silent = { default: { logLevel: 'none' } };

function configOf({ name, file }) {
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: file,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files } },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: join(import.meta.dirname, 'signatures'),
        reportTempFolder: join(root, 'node_modules/.cache/signatures'),
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
}

const compilerState = CompilerState.create(configOf(entries[0]), { additionalEntryPoints: files });
const localBuild = process.argv.includes('--write');
const failed = entries.filter((entry) => {
  const { succeeded } = Extractor.invoke(configOf(entry), {
    compilerState,
    localBuild,
    printApiReportDiff: !localBuild,
    messageCallback: (message) => (message.handled = message.logLevel === 'info'),
  });
  return !succeeded;
});
if (failed.length > 0) {
  console.error(
    `The signatures of ${failed.map(({ name }) => name).join(', ')} have changed. If every program that was written ` +
      'against a release still compiles, run `npm run signatures -- --write`, and commit the result.',
  );
  process.exitCode = 1;
}
