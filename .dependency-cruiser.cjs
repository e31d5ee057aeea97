/** A library imports only those before it in this list. */
const libraries = [
  'platform',
  'files',
  'security',
  'audit',
  'notifications',
  'workflow',
  'cube',
  'calendar',
  'mdx',
  'what-if',
  'limits',
  'adjustments',
  'sign-off',
  'extraction',
  'countersign',
  'testing',
];
const independent = '(limits|sign-off|extraction)';
const tests = '\\.(spec|fixture)\\.tsx?$';

const layering = libraries.slice(0, -1).map((library, position) => ({
  name: `${library}-imports-only-earlier-libraries`,
  severity: 'error',
  from: { path: `^libs/${library}/`, pathNot: tests },
  to: { path: `^(apps/|libs/(${libraries.slice(position + 1).join('|')})/)` },
}));

module.exports = {
  forbidden: [
    ...layering,
    {
      name: 'products-stay-independent',
      severity: 'error',
      from: { path: `^libs/${independent}/`, pathNot: tests },
      to: { path: `^libs/${independent}/`, pathNot: '^libs/$1/' },
    },
    {
      name: 'only-through-the-entry-point',
      severity: 'error',
      from: { path: '^((?:apps|libs)/[^/]+)/' },
      to: { path: '^(apps|libs)/', pathNot: ['^$1/', '^(apps|libs)/[^/]+/src/(index|internal)\\.ts$'] },
    },
    {
      name: 'libraries-talk-through-internal',
      severity: 'error',
      from: { path: '^(libs/[^/]+|apps/server)/', pathNot: tests },
      to: { path: '^libs/[^/]+/src/index\\.ts$', pathNot: ['^$1/', '^libs/countersign/'] },
    },
    {
      name: 'a-customer-uses-nothing-internal',
      severity: 'error',
      from: { path: '^apps/custom-bank/' },
      to: { path: '^libs/[^/]+/src/internal\\.ts$' },
    },
    {
      name: 'only-by-the-name-a-customer-uses',
      severity: 'error',
      from: { path: '^((?:apps|libs)/[^/]+)/' },
      to: { path: '^(apps|libs)/', pathNot: '^$1/', dependencyTypes: ['local'] },
    },
    {
      name: 'no-cycles-at-run-time',
      severity: 'error',
      from: { pathNot: tests },
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    {
      name: 'shipped-code-needs-no-development-package',
      severity: 'error',
      from: { path: '^(libs/[^/]+|apps/server)/src/', pathNot: tests },
      to: { dependencyTypes: ['npm-dev'], dependencyTypesNot: ['type-only', 'npm-peer'] },
    },
    {
      name: 'the-console-uses-the-api-alone',
      severity: 'error',
      from: { path: '^apps/console/src/', pathNot: tests },
      to: { path: '^(libs|apps/server)/' },
    },
    { name: 'every-import-resolves', severity: 'error', from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: ['^dist/', '^apps/[^/]+/dist/'] },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['countersign-source', 'import', 'require', 'node', 'default', 'types'],
    },
  },
};
