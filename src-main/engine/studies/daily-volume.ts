import { applyOverrides } from '../acm/overrides';
import { acquisitionMs, BITS_PER_MBPS_MS, type Channel, dwellMs, planSegments } from '../acm/plan';
import { lengthMs, sharedMs } from '../base/spans';
import { MS_PER_DAY, type UtcMs } from '../base/units';
import { given } from '../budget/graph';
import { budgetInWeather } from '../budget/link-budget';
import { forEachWidth, signalLevels } from '../budget/usable-level';
import type { Link } from '../scenario/link';
import type { ByWidth, Signal } from '../waveforms/signal';
import { type StudiedPass, sentIn, signalsInUse, type TimeInView } from './time-in-view';

/** The day's volume when every pass is planned to hold, with the link's margin, for this share of the year. */
export interface VolumeAtAvailability {
  readonly availabilityPercent: number;
  readonly acmBits: number;
  /** With one signal for every pass. */
  readonly fixedBits: number;
  readonly fixedSignal: Signal | null;
}

const DESIGN_PERCENTS = [50, 20, 10, 5, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001];

/** The part of the study's levels that belongs to one pass. */
function passChannel(
  { setup, signals }: TimeInView,
  { firstRow, timesMs }: StudiedPass,
  levels: ByWidth<Float64Array>,
): Channel {
  const partFor = (symbolRateMbaud: number): Float64Array =>
    levels({ symbolRateMbaud }).subarray(firstRow, firstRow + timesMs.length);
  return { timesMs, usableDbHz: forEachWidth(setup.link, signals, partFor) };
}

/** What the planner's own plan carries. */
function plannedBits({ setup: { link }, signals }: TimeInView, pass: StudiedPass, channel: Channel): number {
  const { rules, originMs, counted } = pass;
  const segments =
    rules.length > 0
      ? applyOverrides({ channel, link, signals, originMs }, rules).segments
      : planSegments(channel, signals, link);
  return segments.reduce((sum, { deliversFromMs, endMs, volumeBits }) => {
    const delivering = { fromMs: deliversFromMs, toMs: endMs };
    return volumeBits > 0 ? sum + (volumeBits * sharedMs(delivering, counted)) / lengthMs(delivering) : sum;
  }, 0);
}

/** What one signal carries, under the same rules, margin, dwell and acquisition time. */
function singleSignalBits(link: Link, pass: StudiedPass, channel: Channel, signal: Signal): number {
  const { timesMs, insideMs, stretches } = pass;
  const toLockMs = acquisitionMs(link);
  const minDwellMs = dwellMs(link);
  let bits = 0;
  let runBits = 0;
  let runFromMs = timesMs[0];
  const endRun = (endMs: UtcMs, nextFromMs: UtcMs): void => {
    if (endMs - runFromMs >= minDwellMs) bits += runBits;
    runBits = 0;
    runFromMs = nextFromMs;
  };
  for (const stretch of stretches) {
    const { from, to, demand } = stretch;
    const sent = sentIn(stretch, signal);
    if (!sent) {
      endRun(timesMs[from], timesMs[to]);
      continue;
    }
    const levelsDbHz = channel.usableDbHz(sent);
    const marginDb = demand.forced ? Math.min(0, link.marginDb) : link.marginDb + demand.extraMarginDb;
    for (let cell = from; cell < to; cell++) {
      if (levelsDbHz[cell] - sent.neededCn0DbHz < marginDb) endRun(timesMs[cell], timesMs[cell + 1]);
      else if (timesMs[cell] >= runFromMs + toLockMs)
        runBits += sent.rateMbps * BITS_PER_MBPS_MS * insideMs[cell];
    }
  }
  endRun(timesMs[timesMs.length - 1], 0);
  return bits;
}

/** Every pass is planned, in the weather of each percentage. */
export function volumeAgainstAvailability(view: TimeInView): VolumeAtAvailability[] {
  const { setup, signals, geometry, passes, window } = view;
  const days = lengthMs(window) / MS_PER_DAY;
  let budget = budgetInWeather(setup, geometry, { kind: 'statistical', percent: DESIGN_PERCENTS[0] });
  let candidates: Signal[] | undefined;
  return DESIGN_PERCENTS.map((percent) => {
    budget = budget.with([given('percent', percent)]);
    const levels = signalLevels(budget, setup.link, signals, geometry.timeMs.length);
    const channels = passes.map((pass) => passChannel(view, pass, levels));
    const dailyBits = (bitsIn: (pass: StudiedPass, channel: Channel) => number): number =>
      passes.reduce((sum, pass, i) => sum + bitsIn(pass, channels[i]), 0) / days;
    candidates ??= signalsInUse(view, levels);
    const singleBits = candidates.map((signal) =>
      dailyBits((pass, channel) => singleSignalBits(setup.link, pass, channel, signal)),
    );
    const fixedBits = Math.max(...singleBits);
    return {
      availabilityPercent: Number((100 - percent).toFixed(3)),
      acmBits: dailyBits((pass, channel) => plannedBits(view, pass, channel)),
      fixedBits,
      fixedSignal: fixedBits > 0 ? candidates[singleBits.indexOf(fixedBits)] : null,
    };
  });
}
