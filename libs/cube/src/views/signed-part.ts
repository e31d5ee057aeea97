import type { FactView } from './fact-views.js';

/** The rows of a view that somebody has signed. Unlike other views, it never falls back to the live facts. */
export function signedPartOf(view: FactView | undefined): FactView {
  return {
    defaultDate: view?.defaultDate,
    relation: async (request) => {
      const signed = await view?.signed?.(request);
      if (signed) return signed;
      const live = request.live(request.columns, []);
      return { ...live, sql: `SELECT * FROM (${live.sql}) AS live WHERE FALSE` };
    },
  };
}
