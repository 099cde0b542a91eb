import { LRUCache } from 'lru-cache';
import type { Decision } from './decision';

/** A decision as the workspace stores it. */
export interface DecisionRow {
  readonly id: number;
  readonly revision: number;
  readonly document: string;
}

/** An approval is some 20 kB of JSON. A row that has not changed is given as the same object, which is how a `Memo` knows it. */
export class DecisionParser {
  readonly #parsed: LRUCache<number, { document: string; decision: Decision }>;

  constructor(mostKept: number) {
    this.#parsed = new LRUCache({ max: mostKept });
  }

  parse(rows: readonly DecisionRow[]): Decision[] {
    return rows.map(({ id, revision, document }) => {
      const known = this.#parsed.get(id);
      if (known?.decision.revision === revision && known.document === document) return known.decision;
      const decision: Decision = { ...JSON.parse(document), id, revision };
      this.#parsed.set(id, { document, decision });
      return decision;
    });
  }
}
