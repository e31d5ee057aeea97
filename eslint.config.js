import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import typescript from 'typescript-eslint';

const tests = ['**/*.spec.ts', '**/*.fixture.ts', 'test/**/*.ts'];

const UNIT = ':matches([object.name="unit"], [object.property.name="unit"])';
const WRITES = '/\\b(INSERT INTO|UPDATE \\w+( \\w+)? SET|DELETE FROM|FOR (UPDATE|SHARE))\\b/';

const everywhere = [
  {
    selector: 'MethodDefinition[kind="constructor"] > FunctionExpression[params.length>7]',
    message: 'A class that needs more than seven others has more than one job. Split it.',
  },
  {
    selector: `CallExpression[callee.property.name="query"]:has(MemberExpression${UNIT}) > :matches(Literal[value=${WRITES}], TemplateLiteral:has(TemplateElement[value.raw=${WRITES}]))`,
    message: 'Write and lock with UnitOfWork.execute, which demands a transaction.',
  },
  { selector: 'CallExpression[callee.name="forwardRef"]', message: 'Modules import one another one way.' },
];
const outsideRepositories = {
  selector: `MemberExpression${UNIT}[property.name=/^(query|execute|reader|writer|manager|copyRows|copyIn)$/]`,
  message: 'Only a repository reaches PostgreSQL.',
};

export default defineConfig(
  { ignores: ['**/dist', 'coverage', '.countersign', 'apps/console/src/api/schema.d.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.js', '**/*.cjs'],
    languageOptions: {
      globals: {
        process: 'readonly',
        console: 'readonly',
        URL: 'readonly',
        URLSearchParams: 'readonly',
        module: 'writable',
        require: 'readonly',
      },
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['{apps,libs}/*/src/**/*.{ts,tsx}'],
    ignores: tests,
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{libs/*,apps/server,apps/custom-bank}/src/**/*.ts'],
    ignores: tests,
    rules: {
      // openid-client marks this one only to make it stand out. Our settings decide where plain http is allowed.
      '@typescript-eslint/no-deprecated': [
        'error',
        { allow: [{ from: 'package', package: 'openid-client', name: 'allowInsecureRequests' }] },
      ],
      'no-restricted-syntax': ['error', ...everywhere, outsideRepositories],
    },
  },
  { files: ['**/*.repository.ts'], rules: { 'no-restricted-syntax': ['error', ...everywhere] } },
  {
    files: ['apps/console/src/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'no-restricted-syntax': [
        'error',
        { selector: 'JSXAttribute[name.name="dangerouslySetInnerHTML"]', message: "Users' text stays text." },
      ],
    },
  },
);
