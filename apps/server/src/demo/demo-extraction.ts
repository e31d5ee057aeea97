import type { BusinessDate } from 'countersign/platform/internal';
import type { ServerClient } from '../client/server-client.js';
import type { Staff } from './demo-staff.js';

const ROUTES = '/connectors/rest/dee/v1';
const TEMPLATE = 'signed-books';
const LEVELS = ['AsOfDate', 'Desk', 'Book', 'Sign-off status'];
const MEASURES = ['Market value', 'DV01', 'VaR 99'];

/** Adds a template for the signed figures of a date, and runs it once. */
export async function extractSignedFigures(
  feed: ServerClient,
  { analyst }: Staff,
  date: BusinessDate,
): Promise<void> {
  await feed.post(`${ROUTES}/addTemplateOrder/${TEMPLATE}`, {
    name: 'Signed figures by book',
    queries: [
      {
        '@type': 'GetAggregatesQuery',
        pivotId: 'Trading',
        context: { view: 'signed' },
        locations: ['AsOfDate={{DATE}};Desk=[*];Book=[*];Sign-off status=[*]'],
        measureSelections: MEASURES,
      },
    ],
    output: {
      '@type': 'fileOutput',
      filenameRoot: 'signed-books-{{DATE}}',
      compressionType: 'NONE',
      format: '0.00',
      columns: [
        ...LEVELS.map((levelName) => ({ '@type': 'level', levelName })),
        ...MEASURES.map((name) => ({ '@type': 'measure', name })),
      ],
    },
  });
  await analyst.post(`${ROUTES}/submitTemplateOrders`, {
    templateOrderName: TEMPLATE,
    templatePlaceholders: { DATE: date },
  });
}
