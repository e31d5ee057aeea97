import { addDays } from 'countersign/platform';
import { loadPath, query, TODAY, tradesFile } from './work/facts.js';

const CLIENTS = 50;

/**
 * Fifty clients at once, with no fault and no second try. A request that holds one connection while it waits for another
 * would stop them all.
 */
export async function runCrowd({ admin, maker, checker }, report) {
  const post = (caller, path, body, n) =>
    caller.send('POST', path, body, { 'Idempotency-Key': `${path} ${n}` }).then(bodyOf);
  const kinds = [
    (n) => post(admin, loadPath('Trades', { asOfDate: TODAY, mode: 'replace' }), tradesFile(100, n, n), n),
    (n) => post(maker, 'evaluations', {}, n),
    () => query(maker, 'Exposure', { levels: ['Desk'], measures: ['MV'], view: 'reviewable' }),
    async (n) => {
      const limit = { structureId: 'proposed', scope: `Desk=C${n}`, limitValue: 1, startDate: '2026-01-01' };
      await checker.act(`limits/${(await post(maker, 'limits', limit, n)).id}`, 'APPROVED');
    },
    async (n) => {
      const asOfDate = addDays('2025-01-01', n);
      await admin.post(loadPath('Trades', { asOfDate, mode: 'replace' }), tradesFile(10, 'close', 1));
      const path = `sign-off/tasks/${(await maker.items(`sign-off/tasks?asOfDate=${asOfDate}`))[0].id}`;
      await maker.act(path, 'START');
      await post(
        maker,
        `${path}/adjustments`,
        { type: 'ADD', location: '', input: { value: 1 }, reason: 'Late' },
        n,
      );
      await maker.act(path, 'REQUEST_APPROVAL');
      await checker.act(path, 'APPROVED');
    },
  ];
  const client = async (_, n) => {
    try {
      await kinds[n % kinds.length](n);
      report.count('clients that finished on a pool of two');
    } catch (error) {
      report.violate(`Client ${n} on a pool of two: ${error.message}`);
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
}

function bodyOf({ status, body, bytes }) {
  if (status >= 300) throw new Error(`${status} ${bytes}`);
  return body;
}
