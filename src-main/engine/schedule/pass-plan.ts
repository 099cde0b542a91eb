import { ladderOf, type Mode, modesOf } from '../acm/ladder';
import { type AcmPlan, type Channel, modesAt, planAcm } from '../acm/plan';
import { type ModelFlag, modelFlags } from '../atmosphere/validity';
import type { Budget } from '../budget/graph';
import { type LinkSetup, linkBudget } from '../budget/link-budget';
import { modeRules } from '../budget/modem-rules';
import { observerAt, type Track, trackOf } from '../orbit/look-angles';
import type { Pass } from '../orbit/passes';
import { Orbit } from '../orbit/sgp4';
import { MS_PER_DAY, type UtcMs } from '../units';

/** A second, except for a geostationary object followed for more than a week. */
const planningStepMs = ({ aosMs, losMs }: Pick<Pass, 'aosMs' | 'losMs'>): number =>
  1000 * Math.max(1, Math.ceil((losMs - aosMs) / (7 * MS_PER_DAY)));

/** One link over one pass of one station. */
export interface PassPlan {
  readonly setup: LinkSetup;
  readonly pass: Pass;
  /** Empty, and `acm` null, for a link without MODCODs. */
  readonly ladder: readonly Mode[];
  readonly acm: AcmPlan | null;
  readonly volumeBits: number;
  readonly peakCn0DbHz: number;
  readonly flags: readonly ModelFlag[];
}

/** A budget at chosen times of a pass, with the mode planned for each. */
export interface PassSamples {
  readonly track: Track;
  readonly budget: Budget;
  readonly modes: readonly (Mode | null)[];
}

/** Whole multiples of the step in UTC, from AOS up to but not including LOS. */
export function sampleTimesMs({ aosMs, losMs }: Pick<Pass, 'aosMs' | 'losMs'>, stepMs: number): Float64Array {
  const first = Math.ceil(aosMs / stepMs);
  const times = new Float64Array(Math.max(0, Math.ceil(losMs / stepMs) - first));
  for (let i = 0; i < times.length; i++) times[i] = (first + i) * stepMs;
  return times;
}

/** The sample times with AOS before them and LOS after. */
export function boundaryTimesMs(
  pass: Pick<Pass, 'aosMs' | 'losMs'>,
  stepMs = planningStepMs(pass),
): Float64Array {
  const inner = sampleTimesMs({ aosMs: pass.aosMs + 1, losMs: pass.losMs }, stepMs);
  const times = new Float64Array(inner.length + 2);
  times.set(inner, 1);
  times[0] = pass.aosMs;
  times[times.length - 1] = pass.losMs;
  return times;
}

export function passTrack(setup: LinkSetup, pass: Pass, timesMs: ArrayLike<UtcMs>): Track {
  return trackOf(new Orbit(pass.set), observerAt(setup.station), timesMs);
}

export function channelOf(setup: LinkSetup, track: Track): Channel {
  return { timesMs: track.timeMs, cn0DbHz: linkBudget(setup, track).series('cn0DbHz', track.timeMs.length) };
}

export function planPass(setup: LinkSetup, pass: Pass): PassPlan {
  const { link } = setup;
  const track = passTrack(setup, pass, boundaryTimesMs(pass));
  const channel = channelOf(setup, track);
  const ladder = ladderOf(modesOf(link));
  const acm = ladder.length > 0 ? planAcm(channel, ladder, link) : null;
  const lowestElevationDeg = track.elevationDeg.reduce((a, b) => Math.min(a, b));
  return {
    setup,
    pass,
    ladder,
    acm,
    volumeBits: acm?.volumeBits ?? 0,
    peakCn0DbHz: channel.cn0DbHz.reduce((a, b) => Math.max(a, b)),
    flags: modelFlags({ ...setup, frequencyGhz: link.frequencyGhz, lowestElevationDeg }),
  };
}

/** While the link is down the modem's terms are those of the lowest rung, so the margin shows the shortfall. */
export function samplePass({ setup, pass, ladder, acm }: PassPlan, timesMs: ArrayLike<UtcMs>): PassSamples {
  const track = passTrack(setup, pass, timesMs);
  const budget = linkBudget(setup, track);
  if (!acm) return { track, budget, modes: Array.from(timesMs, () => null) };
  const modes = modesAt(acm.segments, timesMs);
  const rules = modeRules(
    setup.link,
    modes.map((mode) => mode ?? ladder[0]),
  );
  return { track, budget: budget.with(rules), modes };
}
