import { NO_MEMO } from '../base/memo';
import { overlaps, passSpan, widened } from '../base/spans';
import type { TimeSpan } from '../base/units';
import type { Decision } from '../decisions/decision';
import { LONGEST_MOVE_MS, matchDecisions } from '../decisions/matching';
import { neighbourDecisions } from '../decisions/site';
import { findPasses, type Pass, type PassSearch, type Skipped } from '../orbit/passes';
import type { Link } from '../scenario/link';
import { coversFrequency, type Station } from '../scenario/station';
import { NO_ELEMENTS, type PlanningInputs } from './planning-inputs';

export interface DecidedPasses {
  readonly passes: readonly Pass[];
  readonly decided: ReadonlyMap<Pass, Decision>;
  readonly skipped: readonly Skipped[];
}

/** The passes of a link at a station, with their decisions. `decided` also has those that have moved just outside the span. */
export function decidedPasses(
  { satellites, decisions = [] }: PlanningInputs,
  station: Station,
  link: Link,
  span: TimeSpan,
  memo = NO_MEMO,
): DecidedPasses {
  const { noradId } = link;
  const satellite = satellites.find((candidate) => candidate.noradId === noradId);
  if (!satellite)
    return {
      passes: [],
      decided: new Map(),
      skipped: [{ noradId, name: String(noradId), reason: NO_ELEMENTS }],
    };
  if (!coversFrequency(station, link.frequencyGhz)) return { passes: [], decided: new Map(), skipped: [] };
  const search = (within: TimeSpan): PassSearch =>
    memo.get(
      () =>
        `passes ${memo.keyByContent(satellite)} ${memo.keyByContent(station)} ${within.fromMs} ${within.toMs}`,
      () => findPasses([satellite], station, within),
    );
  const { passes, skipped } = search(span);
  const own = decisions.filter(({ stationId, linkId }) => stationId === station.id && linkId === link.id);
  const nearby = own.length > 0 ? search(widened(span, 2 * LONGEST_MOVE_MS)).passes : [];
  return {
    passes,
    skipped,
    decided: matchDecisions(
      [...passes, ...nearby.filter((pass) => !overlaps(passSpan(pass), span))],
      own,
      station,
    ),
  };
}

/** The decisions that the other antennas of a station's site hold for a link. */
export const neighboursFor = (
  { scenario, decisions = [] }: PlanningInputs,
  station: Station,
  link: Link,
): Decision[] => neighbourDecisions(scenario.stations, decisions, station, link);
