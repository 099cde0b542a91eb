import { applyOverrides } from '../acm/overrides';
import {
  type AcmPlan,
  bestFixedMode,
  type Channel,
  type HoldChance,
  planSegments,
  type Segment,
  segmentsAt,
  spansCovered,
  totalVolumeBits,
} from '../acm/plan';
import { greatest, indicesWhere, picked, thinned } from '../base/arrays';
import { cellsHolding, sharedMs, spansWhere } from '../base/spans';
import { median } from '../base/statistics';
import type { TimeSpan } from '../base/units';
import { validityFlags } from '../budget/atmosphere-rules';
import type { PassGeometry } from '../budget/geometry';
import type { Budget } from '../budget/graph';
import { interferenceFlags } from '../budget/interference-flags';
import { fixedSignal, linkModes, mostRobust } from '../budget/ladder';
import type { LinkSetup } from '../budget/link-setup';
import { signalLevels } from '../budget/usable-level';
import type { ModelFlag } from '../budget/validity';
import { HorizonMask } from '../orbit/horizon-mask';
import type { Track } from '../orbit/look-angles';
import type { Pass } from '../orbit/passes';
import { holdChance, passWeather } from '../risk/pass-weather';
import { seeksExpectedVolume } from '../scenario/link';
import type { Station } from '../scenario/station';
import type { Mode, Signal } from '../waveforms/signal';
import { findWarnings, type PassWarnings } from './pass-events';
import { GeometryBuilder } from './pass-geometry';
import { passBudget, setupForPass, uplinkSetup, withModemTerms } from './pass-setup';

/** What a plan starts from. No override changes it. */
export interface PassBasis {
  readonly setup: LinkSetup;
  readonly pass: Pass;
  readonly geometry: GeometryBuilder;
  /** At the boundaries of the planning cells, as the channel is. */
  readonly track: PassGeometry;
  readonly channel: Channel;
  /** Empty for a link without MODCODs. */
  readonly modes: readonly Mode[];
  /** The modes, or else the one fixed waveform. */
  readonly signals: readonly Signal[];
  readonly bestFixed: AcmPlan['bestFixed'];
  readonly flags: readonly ModelFlag[];
  readonly peakCn0DbHz: number;
  /** Of a fixed waveform with a threshold. */
  readonly bestMarginDb?: number;
  /** When the transmit mask forbids an uplink. */
  readonly masked?: readonly TimeSpan[];
}

/** One link over one pass of one station. */
export interface PassPlan extends PassBasis, PassWarnings {
  /** What is sent and when, whatever the waveform. */
  readonly segments: readonly Segment<Signal>[];
  /** The same segments, for a link with MODCODs. */
  readonly acm: AcmPlan | null;
  readonly volumeBits: number;
  /** Of an uplink, or a fixed waveform with a threshold: when it keeps its margin and may transmit. */
  readonly closed?: readonly TimeSpan[];
  readonly uplink?: PassPlan;
}

const hasModcod = (segment: Segment<Signal>): segment is Segment => !segment.mode || !!segment.mode.modcod;

/** `budget` is that of the planning cells, if it is at hand. */
function warningsFor(basis: PassBasis, segments: readonly Segment<Signal>[], budget?: Budget): PassWarnings {
  const { setup, pass, track, modes } = basis;
  if (!setup.link.fluxLimit && !track.sunOffsetDeg && !track.otherSatellites) return { events: [] };
  const bare = budget ?? passBudget(setup, pass, track);
  const inForce = segmentsAt(segments, track.timeMs);
  // A fixed waveform goes on transmitting while the station cannot hear it.
  if (modes.length === 0) return findWarnings(bare, track.timeMs, (cell) => !inForce[cell].idle);
  const withModem = withModemTerms(bare, setup, modes, inForce.filter(hasModcod));
  return findWarnings(withModem, track.timeMs, (cell) => inForce[cell].mode !== null);
}

/** All that follows from a choice of segments. */
function completePlan(
  basis: PassBasis,
  segments: readonly Segment<Signal>[],
  warnings: PassWarnings,
): PassPlan {
  const reportsClosing = basis.setup.transmits !== undefined || basis.bestMarginDb !== undefined;
  return {
    ...basis,
    segments,
    acm: basis.modes.length > 0 ? { segments: segments.filter(hasModcod), bestFixed: basis.bestFixed } : null,
    volumeBits: totalVolumeBits(segments),
    closed: reportsClosing ? spansCovered(segments, ({ mode }) => mode !== null) : undefined,
    events: warnings.events,
    leastFluxMarginDb: warnings.leastFluxMarginDb,
  };
}

/** The same pass flown with other segments. */
export function withSegments(plan: PassPlan, segments: readonly Segment<Signal>[]): PassPlan {
  const warningsFollowPlan = plan.setup.link.fluxLimit || plan.track.otherSatellites;
  return completePlan(plan, segments, warningsFollowPlan ? warningsFor(plan, segments) : plan);
}

function maskedSpans({ transmitMask }: Station, track: Track): TimeSpan[] {
  if (!transmitMask?.length) return [];
  const mask = new HorizonMask(transmitMask);
  return spansWhere(
    track.timeMs,
    (cell) => track.elevationDeg[cell] < mask.elevationDegAt(track.azimuthDeg[cell]),
  );
}

/** The odds that a link which seeks the greatest expected volume is planned by. */
export const holdChanceIfSought = ({ setup, track, signals }: PassBasis): HoldChance | undefined =>
  seeksExpectedVolume(setup.link) ? holdChance(passWeather(setup, track, signals)) : undefined;

/** The best plan for a whole pass, before any rule or override. `modes` saves working them out for each pass of a link. */
export function planPass(
  general: LinkSetup,
  pass: Pass,
  modes: readonly Mode[] = linkModes(general.link, general.pins),
): PassPlan {
  const setup = setupForPass(general, pass);
  const { station, link, transmits } = setup;
  const geometry = new GeometryBuilder(setup, pass);
  const track = geometry.atCells();
  const count = track.timeMs.length;
  const budget = passBudget(setup, pass, track);
  const hasModcods = modes.length > 0;
  const signals = hasModcods ? modes : [fixedSignal(link, setup.pins)];
  const channel = { timesMs: track.timeMs, usableDbHz: signalLevels(budget, link, signals, count) };
  const basis: PassBasis = {
    setup,
    pass,
    geometry,
    track,
    channel,
    modes,
    signals,
    bestFixed: hasModcods && !transmits ? bestFixedMode(channel, modes, link) : null,
    flags: [...validityFlags(budget, setup.climate, setup.weather), ...interferenceFlags(setup)],
    peakCn0DbHz: greatest(budget.series('cn0DbHz', count)),
    bestMarginDb:
      !transmits && budget.has('marginDb') ? greatest(budget.series('marginDb', count)) : undefined,
    masked: transmits && maskedSpans(station, track),
  };
  const segments = basis.masked?.length
    ? applyOverrides({ ...basis, link, originMs: pass.tcaMs }, []).segments
    : planSegments(channel, signals, link, holdChanceIfSought(basis));
  return {
    ...completePlan(basis, segments, warningsFor(basis, segments, budget)),
    uplink: link.uplink && planPass(uplinkSetup(setup), pass),
  };
}

/** How long a link is closed within a span. */
export const closedS = (plan: PassPlan | undefined, span: TimeSpan): number =>
  (plan?.closed ?? []).reduce((sum, closed) => sum + sharedMs(closed, span), 0) / 1000;

/** How much deeper a fade the most robust signal could take for half of a span, beyond its required margin. */
export function spareMarginDb(
  { setup, signals, channel }: PassPlan,
  { fromMs, toMs }: TimeSpan,
): number | null {
  const signal = mostRobust(signals);
  const [first, last] = cellsHolding(channel.timesMs, [fromMs, toMs]);
  const levelsDbHz = channel.usableDbHz(signal);
  const some = thinned(
    indicesWhere(last - first + 1, () => true),
    50,
  ).map((i) => first + i);
  const spareDb = median(picked(levelsDbHz, some)) - signal.neededCn0DbHz - setup.link.marginDb;
  return Number.isFinite(spareDb) ? spareDb : null;
}
