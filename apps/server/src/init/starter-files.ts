import { createHash, randomBytes } from 'node:crypto';
import { Document, isScalar, visit, type YAMLMap } from 'yaml';
import { csvLine } from 'countersign/files/internal';
import { hashPassword } from 'countersign/security/internal';
import type { ExampleLimit } from './example-limit.js';
import type { ProposedModel } from './propose-model.js';

const SERVER = 'Risk';
const STORE = 'Facts';
const CUBE = 'Exposure';
const ROLES = { admin: 'ROLE_ADMIN', maker: 'ROLE_USERS', checker: 'ROLE_MANAGERS' };

export interface StarterFile {
  readonly name: string;
  readonly text: string;
  /** Only its owner may read it. */
  readonly isSecret?: boolean;
}

/** Synthetic trades, for a start without a file of one's own. */
export const EXAMPLE_TRADES = `TradeId,Desk,Book,Currency,Maturity,Notional,MarketValue
T-1,RATES,Swaps,USD,2031-06-16,25000000,412300.50
T-2,RATES,Swaps,EUR,2029-03-19,10000000,-96250.25
T-3,RATES,Bonds,EUR,2035-02-15,5000000,48100.00
T-4,FX,Forwards,GBP,2027-09-15,8000000,-120480.75
T-5,FX,Options,USD,2027-12-15,3000000,35920.10
T-6,CREDIT,Indices,USD,2030-12-20,15000000,210775.00
`;

export function serversOf({ key, asOfField, fields, levels, measures }: ProposedModel): object {
  const store = {
    ...(key.length > 0 && { key }),
    'as-of-field': asOfField,
    fields: Object.fromEntries(fields),
  };
  const dimensions = Object.fromEntries(levels.map(({ name }) => [name, name]));
  const cube = { store: STORE, dimensions, measures: Object.fromEntries(measures) };
  return { [SERVER]: { engine: 'duckdb', stores: { [STORE]: store }, cubes: { [CUBE]: cube } } };
}

/** The configuration holds hashes alone, so it can be kept under version control. */
export async function configurationFiles(model: ProposedModel): Promise<StarterFile[]> {
  const token = randomBytes(32).toString('hex');
  const users = await Promise.all(
    Object.entries(ROLES).map(async ([name, role]) => {
      const password = randomBytes(15).toString('base64url');
      return { name, password, entry: { 'password-hash': await hashPassword(password), roles: [role] } };
    }),
  );
  const feed = { 'token-hash': createHash('sha256').update(token).digest('hex'), roles: [ROLES.admin] };
  const security = {
    users: Object.fromEntries(users.map(({ name, entry }) => [name, entry])),
    'api-tokens': { feed },
  };
  return [
    {
      name: 'countersign.yml',
      text: yamlOf({ servers: serversOf(model), security, controls: { strict: true } }, model),
    },
    { name: 'token', text: `${token}\n`, isSecret: true },
    {
      name: 'passwords',
      text: users.map(({ name, password }) => `${name} ${password}\n`).join(''),
      isSecret: true,
    },
    { name: '.gitignore', text: '/data/\n/passwords\n/token\n' },
  ];
}

export function limitFiles({ level, measure, value }: ExampleLimit, startDate: string): StarterFile[] {
  const structure = {
    'Structure ID': 'example',
    Name: 'Example',
    'Server Name': SERVER,
    'Cube Name': CUBE,
    'Measure Name': measure,
    'Scope Keys': level,
    'Polling Frequency': 'INTRADAY',
    'KPI Type': 'Greater Than',
    'Absolute Value Indicator': 'true',
    'Warning Threshold': '90',
    'Limit Changes Workflow': 'StraightThrough',
  };
  const limit = {
    'Structure ID': 'example',
    'Limit ID': 'example-1',
    Scope: `${level}=*`,
    'Limit Value': value,
    'Start Date': startDate,
  };
  const csvOf = (row: Record<string, string>): string =>
    csvLine(Object.keys(row)) + csvLine(Object.values(row));
  return [
    { name: 'structures.csv', text: csvOf(structure) },
    { name: 'limits.csv', text: csvOf(limit) },
  ];
}

function yamlOf(configuration: object, { notes, measures }: ProposedModel): string {
  const document = new Document(configuration);
  const advice = [
    'This model was proposed from a file. Check its key, its types, and which columns may be added up.',
    ...notes,
  ];
  document.commentBefore = advice.map((line) => ` ${line.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, ' ')}`).join('\n');
  visit(document, { Seq: (_key, list) => void (list.flow = true) });
  for (const name of measures.keys()) {
    const measure = document.getIn(['servers', SERVER, 'cubes', CUBE, 'measures', name]) as YAMLMap;
    measure.flow = true;
  }
  const [, { key } = { key: undefined }] = (document.contents as YAMLMap).items;
  if (isScalar(key))
    Object.assign(key, {
      spaceBefore: true,
      commentBefore: ' The files "passwords" and "token" hold these secrets.',
    });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}
