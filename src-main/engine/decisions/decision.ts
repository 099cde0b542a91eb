import type { Segment } from '../acm/plan';
import type { TimeSpan, UtcMs } from '../base/units';
import type { LinkSetup } from '../budget/link-setup';
import type { Place } from '../orbit/earth';
import type { Pass } from '../orbit/passes';
import type { Override } from '../scenario/override';
import type { Frame } from '../waveforms/modcod-tables';

// These are stored as JSON. A field may be added if it is optional; any other change needs a migration.

/** A segment as it was approved. Nothing in it is worked out again. */
export interface FrozenSegment {
  readonly startMs: UtcMs;
  readonly endMs: UtcMs;
  readonly mode: {
    readonly modcod: string;
    readonly frame: Frame;
    readonly symbolRateMbaud: number;
    readonly rateMbps: number;
    readonly neededCn0DbHz: number;
  } | null;
  readonly idle?: Segment['idle'];
  readonly minMarginDb: number | null;
  readonly deliversFromMs: UtcMs;
  readonly volumeBits: number;
}

/** A plan with all that made it: the settings, the elements (in `pass`) and the release. */
export interface Approval {
  readonly atMs: UtcMs;
  readonly by: string;
  readonly version: string;
  readonly setup: LinkSetup;
  readonly pass: Pass;
  readonly contact: TimeSpan;
  /** The link's rules that applied, then the pass's own overrides. */
  readonly overrides: readonly (Override & { readonly isRule: boolean })[];
  readonly segments: readonly FrozenSegment[];
}

/** All that the operator has decided about one pass. The computed plan is never stored here. */
export interface Decision {
  readonly id: number;
  readonly revision: number;
  /** Names the contact in exports, for good. */
  readonly uid: string;
  readonly stationId: string;
  readonly linkId: string;
  readonly noradId: number;
  /** Where the pass was at the last edit, and what it was called, in case it can no longer be found. */
  readonly seen: Pick<Pass, 'name' | 'aosMs' | 'tcaMs' | 'losMs'> & {
    readonly station: string;
    readonly originMs: UtcMs;
    readonly isEndless?: boolean;
    /** Of the antenna, so that the rest of its site keeps the overrides if it is removed. */
    readonly place?: Place;
  };
  readonly choice: 'auto' | 'pin' | 'skip';
  readonly state: 'draft' | 'approved' | 'flown';
  readonly overrides: readonly Override[];
  readonly undo: readonly (readonly Override[])[];
  readonly redo: readonly (readonly Override[])[];
  /** Set unless the state is draft. */
  readonly approval?: Approval;
  /** Its pass has vanished and the operator has seen that. It comes back if the pass does. */
  readonly isSetAside?: boolean;
  /** So that a later calendar can cancel it. */
  readonly wasExported?: boolean;
}

/** False for a record that exists only to keep an exported id. */
export const holdsWork = ({ choice, overrides, approval }: Decision): boolean =>
  choice !== 'auto' || overrides.length > 0 || approval !== undefined;
