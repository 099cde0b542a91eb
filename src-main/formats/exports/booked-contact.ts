import type { UtcMs } from '../../engine/base/units';

/** A contact as the schedule formats need it. */
export interface BookedContact {
  readonly uid: string;
  readonly satellite: string;
  readonly noradId: number;
  readonly station: string;
  readonly link: string;
  readonly frequencyGhz: number;
  readonly startMs: UtcMs;
  readonly endMs: UtcMs;
  readonly setupS: number;
  readonly isFirm: boolean;
  /** What the operator should check before it is flown. The summary says it too. */
  readonly warning: string | null;
  readonly summary: string;
}

/** One that an earlier export may have listed, and that is no longer scheduled. */
export type WithdrawnContact = Pick<BookedContact, 'uid' | 'satellite' | 'station' | 'startMs' | 'endMs'>;
