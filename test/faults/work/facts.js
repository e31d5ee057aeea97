import { csvFile } from 'countersign/testing';

export const TODAY = '2026-06-30';

export function loadPath(store, parameters) {
  return `servers/Risk/stores/${store}/loads?${new URLSearchParams(parameters)}`;
}

/** `count` trades of one value, spread evenly over two desks. */
export function tradesFile(count, feed, value) {
  const rows = Array.from({ length: count }, (_, at) => [`T${at}`, at % 2 ? 'FX' : 'RATES', feed, value]);
  return csvFile([['TradeId', 'Desk', 'Feed', 'MV'], ...rows]);
}

export async function query(caller, cube, request) {
  return (await caller.post(`servers/Risk/cubes/${cube}/query`, request)).rows;
}
