import {
  type AcmPlan,
  buildSegments,
  type Channel,
  chooseModes,
  type HoldChance,
  planAcm,
  type Segment,
  segmentsAt,
  totalVolumeBits,
} from '../acm/plan';
import { InputError } from '../base/input-error';
import { spansWhere } from '../base/spans';
import type { TimeSpan, UtcMs } from '../base/units';
import { validityFlags } from '../budget/atmosphere-rules';
import type { Geometry } from '../budget/geometry';
import type { Budget } from '../budget/graph';
import { interferenceFlags } from '../budget/interference-flags';
import { buildLadder, linkModes, type Mode } from '../budget/ladder';
import { linkBudget, usableDbHz } from '../budget/link-budget';
import type { LinkSetup } from '../budget/link-setup';
import { waveformRules } from '../budget/modem-rules';
import type { TermId } from '../budget/terms';
import type { ModelFlag } from '../budget/validity';
import { knowsRain } from '../climate/site-climate';
import { interferersDuring } from '../interference/sky';
import { HorizonMask } from '../orbit/horizon-mask';
import type { Track } from '../orbit/look-angles';
import type { Pass } from '../orbit/passes';
import type { FadeTable } from '../risk/fade-table';
import { holdChance, type PassRisk, passRisk } from '../risk/pass-risk';
import { trackStatistics } from '../risk/track-statistics';
import { linkLabel, seeksExpectedVolume } from '../scenario/link';
import { forecastFor } from '../weather/forecast';
import { drawWeather, type WeatherDraws } from '../weather/weather-draws';
import { findEvents, type PassEvent } from './pass-events';
import { passTrack } from './pass-geometry';

/** One link over one pass of one station. */
export interface PassPlan {
  readonly setup: LinkSetup;
  readonly pass: Pass;
  /** At the boundaries of the planning cells, as the channel is. */
  readonly track: Track & Geometry;
  readonly channel: Channel;
  /** Empty, and `acm` null, for a link without MODCODs. */
  readonly modes: readonly Mode[];
  readonly acm: AcmPlan | null;
  readonly volumeBits: number;
  readonly flags: readonly ModelFlag[];
  readonly events: readonly PassEvent[];
  readonly peakCn0DbHz: number;
  /** Set if the link has a flux limit; negative where it is broken. */
  readonly leastFluxMarginDb?: number;
  readonly uplink?: PassPlan;
  /** Of an uplink, or a fixed waveform with a threshold: when it keeps its margin and may transmit. */
  readonly closed?: readonly TimeSpan[];
  /** Of a fixed waveform with a threshold. */
  readonly bestMarginDb?: number;
  /** When the transmit mask forbids an uplink. */
  readonly masked?: readonly TimeSpan[];
}

/** A budget at chosen times of a pass, with the segment in force at each if there is a plan. */
export interface PassSamples {
  readonly track: Track;
  readonly budget: Budget;
  readonly segments: readonly Segment[];
}

export function passDraws(
  { station, climate, weather }: LinkSetup,
  pass: Pass,
  timesMs: ArrayLike<UtcMs>,
): WeatherDraws | undefined {
  if (weather.kind !== 'synthesized') return undefined;
  return drawWeather(
    weather,
    { ...station, rainProbabilityPercent: climate.rainProbabilityPercent },
    pass,
    timesMs,
  );
}

export function holdChanceIfSought(setup: LinkSetup, track: Track): HoldChance | undefined {
  return seeksExpectedVolume(setup.link) ? holdChance(trackStatistics(setup, track)) : undefined;
}

/** The forecast and the other satellites are cut down to this pass, so that an approval freezes only what it took from them. */
function setupFor(given: LinkSetup, pass: Pass): LinkSetup {
  const { outlook, ...rest } = given;
  const setup = rest.interferers
    ? { ...rest, interferers: interferersDuring(rest.interferers, rest.station, pass) }
    : rest;
  if (!outlook) return setup;
  const { weather = setup.weather, note } = forecastFor(outlook, pass, setup.climate);
  return { ...setup, weather, weatherNote: note };
}

/** The uplink as a link of its own. Pins belong to the downlink, and are left behind. */
export function uplinkSetup({
  link,
  interferers: _others,
  missingInterferers: _missing,
  pins: _pins,
  ...setup
}: LinkSetup): LinkSetup {
  const { id, noradId, priority, uplink } = link;
  if (!uplink)
    throw new InputError('This link has no uplink. Give it one in Setup, or under "uplink" in the scenario.');
  return {
    ...setup,
    transmits: uplink,
    link: { ...uplink, id, noradId, priority, name: `${linkLabel(link)}, uplink` },
  };
}

/** Nothing is planned below the transmit mask. */
function planUplink(
  { link, station }: LinkSetup,
  track: Track,
  budget: Budget,
  channel: Channel,
  modes: readonly Mode[],
): Pick<PassPlan, 'acm' | 'closed' | 'masked'> {
  const mask = station.transmitMask?.length ? new HorizonMask(station.transmitMask) : undefined;
  const isMasked = (cell: number): boolean =>
    mask !== undefined && track.elevationDeg[cell] < mask.elevationDegAt(track.azimuthDeg[cell]);
  const masked = spansWhere(track.timeMs, isMasked);
  if (modes.length === 0)
    return {
      acm: null,
      masked,
      closed: spansWhere(
        track.timeMs,
        (cell) => !isMasked(cell) && budget.at('marginDb', cell) >= link.marginDb,
      ),
    };
  const allowed = {
    ...channel,
    cn0DbHz: channel.cn0DbHz.map((level, cell) => (isMasked(cell) ? Number.NEGATIVE_INFINITY : level)),
  };
  const modeAt = chooseModes(allowed, buildLadder(modes), link);
  const segments = buildSegments(channel, link, modeAt, (cell) => (isMasked(cell) ? 'masked' : undefined));
  return {
    acm: { segments, bestFixed: null },
    masked,
    closed: spansWhere(track.timeMs, (cell) => modeAt(cell) !== null),
  };
}

/** `modes` saves working them out again for each pass of a link. */
export function planPass(
  given: LinkSetup,
  pass: Pass,
  modes: readonly Mode[] = linkModes(given.link, given.pins),
): PassPlan {
  const setup = setupFor(given, pass);
  const { link } = setup;
  const track = passTrack(setup, pass);
  const { timeMs: timesMs } = track;
  const budget = linkBudget(setup, track, passDraws(setup, pass, timesMs));
  const channel = { timesMs, cn0DbHz: usableDbHz(budget, timesMs.length) };
  const planned = setup.transmits
    ? planUplink(setup, track, budget, channel, modes)
    : {
        acm:
          modes.length > 0
            ? planAcm(channel, buildLadder(modes), link, holdChanceIfSought(setup, track))
            : null,
      };
  const hasFixedThreshold = modes.length === 0 && !setup.transmits && budget.has('marginDb');
  const extreme = (id: TermId, pick: (a: number, b: number) => number): number =>
    budget.series(id, timesMs.length).reduce((a, b) => pick(a, b));
  return {
    setup,
    pass,
    track,
    channel,
    modes,
    ...(hasFixedThreshold && {
      closed: spansWhere(timesMs, (cell) => budget.at('marginDb', cell) >= link.marginDb),
      bestMarginDb: extreme('marginDb', Math.max),
    }),
    ...planned,
    volumeBits: totalVolumeBits(planned.acm?.segments ?? []),
    flags: [...validityFlags(budget, setup.climate, setup.weather), ...interferenceFlags(setup)],
    events: findEvents(budget, timesMs),
    peakCn0DbHz: extreme('cn0DbHz', Math.max),
    leastFluxMarginDb: link.fluxLimit && extreme('fluxMarginDb', Math.min),
    uplink: link.uplink && planPass(uplinkSetup(setup), pass),
  };
}

/** How long a link is closed within a span. */
export const closedS = (plan: PassPlan | undefined, span: TimeSpan): number =>
  (plan?.closed ?? []).reduce(
    (sum, { fromMs, toMs }) => sum + Math.max(0, Math.min(toMs, span.toMs) - Math.max(fromMs, span.fromMs)),
    0,
  ) / 1000;

/** Overrides change a plan's segments, and keep its set-up and its track. */
let lastStatistics: { setup: LinkSetup; track: Track; table: FadeTable } | undefined;

/** Null where there is no plan, or no rain climate to judge it by. */
export function assessRisk({ setup, track, acm }: PassPlan): PassRisk | null {
  if (!acm || !knowsRain(setup.climate)) return null;
  if (lastStatistics?.setup !== setup || lastStatistics.track !== track)
    lastStatistics = { setup, track, table: trackStatistics(setup, track) };
  return passRisk(lastStatistics.table, track.timeMs, acm.segments);
}

/** While the link is down the modem's terms are those of the lowest rung, so the margin shows the shortfall. */
export function samplePass({ setup, pass, modes, acm }: PassPlan, timesMs: ArrayLike<UtcMs>): PassSamples {
  const track = passTrack(setup, pass, timesMs);
  const budget = linkBudget(setup, track, passDraws(setup, pass, timesMs));
  if (!acm) return { track, budget, segments: [] };
  const segments = segmentsAt(acm.segments, timesMs);
  const [lowest] = buildLadder(modes);
  const rules = waveformRules(
    setup.link,
    segments.map(({ mode }) => mode ?? lowest),
  );
  return { track, budget: budget.with(rules).pinned(setup.pins), segments };
}
