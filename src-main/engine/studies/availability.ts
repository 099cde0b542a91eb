// ITU-R P.618-14 section 8: long-term statistics on a non-geostationary path.

import { BITS_PER_MBPS_MS } from '../acm/plan';
import { MS_PER_DAY, type TimeSpan } from '../base/units';
import { buildLadder, linkModes, type Mode, topRungs } from '../budget/ladder';
import { linkBudget, usableDbHz } from '../budget/link-budget';
import type { LinkSetup } from '../budget/link-setup';
import { computeTrack, observerAt } from '../orbit/look-angles';
import { loadTrajectory } from '../orbit/orbit-sources';
import type { Pass } from '../orbit/passes';
import { sampleTimesMs } from '../pass/pass-geometry';
import { cn0Statistics, weightedOutage } from '../risk/fade-table';

/** Where in the sky a satellite spends its contact time. */
export interface SkyBins {
  readonly elevationDeg: Float64Array;
  readonly rangeKm: Float64Array;
  readonly rangeRateKmPerS: number;
  readonly msPerDay: Float64Array;
}

const STEP_MS = 5000;
/** An eccentric orbit is seen at many ranges from one elevation, so the bins are 0.25 dB wide in range too. */
const RANGE_BINS_PER_DECADE = 80;

/** Bins of 1°, each at the mean elevation and range of its samples. */
export function skyBins(setup: LinkSetup, passes: readonly Pass[], window: TimeSpan): SkyBins {
  const bins = new Map<number, { count: number; elevationDeg: number; rangeKm: number }>();
  for (const pass of passes) {
    const { aosMs, losMs } = pass;
    const timesMs = sampleTimesMs(
      { aosMs: Math.max(aosMs, window.fromMs), losMs: Math.min(losMs, window.toMs) },
      STEP_MS,
    );
    const { elevationDeg, rangeKm } = computeTrack(loadTrajectory(pass), observerAt(setup.station), timesMs);
    for (let i = 0; i < timesMs.length; i++) {
      const key =
        Math.floor(elevationDeg[i]) * 1000 + Math.floor(RANGE_BINS_PER_DECADE * Math.log10(rangeKm[i]));
      const sums = bins.get(key) ?? { count: 0, elevationDeg: 0, rangeKm: 0 };
      bins.set(key, {
        count: sums.count + 1,
        elevationDeg: sums.elevationDeg + elevationDeg[i],
        rangeKm: sums.rangeKm + rangeKm[i],
      });
    }
  }
  const days = (window.toMs - window.fromMs) / MS_PER_DAY;
  return {
    elevationDeg: Float64Array.from(bins.values(), (bin) => bin.elevationDeg / bin.count),
    rangeKm: Float64Array.from(bins.values(), (bin) => bin.rangeKm / bin.count),
    rangeRateKmPerS: 0,
    msPerDay: Float64Array.from(bins.values(), (bin) => (bin.count * STEP_MS) / days),
  };
}

export interface ModeAvailability {
  readonly mode: Mode;
  /** Of the time in view, not of all time. */
  readonly availabilityPercent: number;
  readonly dailyBits: number;
}

/** The day's volume when every second is planned to hold, with the link's margin, for this share of the year. */
export interface VolumeAtAvailability {
  readonly availabilityPercent: number;
  readonly acmBits: number;
  readonly fixedBits: number;
  readonly fixedMode: Mode | null;
}

const DESIGN_PERCENTS = [50, 20, 10, 5, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001];

export function modeAvailabilities(setup: LinkSetup, bins: SkyBins): ModeAvailability[] {
  const table = cn0Statistics(setup, bins, bins.msPerDay.length, 25);
  const contactMs = bins.msPerDay.reduce((sum, ms) => sum + ms, 0);
  return buildLadder(linkModes(setup.link)).map((mode) => {
    const workingMs = Math.max(0, contactMs - weightedOutage(table, bins.msPerDay, mode.neededCn0DbHz));
    return {
      mode,
      availabilityPercent: (100 * workingMs) / contactMs,
      dailyBits: mode.rateMbps * BITS_PER_MBPS_MS * workingMs,
    };
  });
}

export function volumeAgainstAvailability(setup: LinkSetup, bins: SkyBins): VolumeAtAvailability[] {
  const ladder = buildLadder(linkModes(setup.link));
  return DESIGN_PERCENTS.map((percent) => {
    const budget = linkBudget({ ...setup, weather: { kind: 'statistical', percent } }, bins);
    const tops = topRungs(ladder, usableDbHz(budget, bins.msPerDay.length), setup.link.marginDb);
    const dailyBits = (rateAt: (top: number) => number): number =>
      bins.msPerDay.reduce((sum, ms, bin) => sum + rateAt(tops[bin]) * BITS_PER_MBPS_MS * ms, 0);
    const fixed = ladder.map((mode, rung) => dailyBits((top) => (top >= rung ? mode.rateMbps : 0)));
    const fixedBits = Math.max(...fixed);
    return {
      availabilityPercent: Number((100 - percent).toFixed(3)),
      acmBits: dailyBits((top) => ladder[top]?.rateMbps ?? 0),
      fixedBits,
      fixedMode: fixedBits > 0 ? ladder[fixed.indexOf(fixedBits)] : null,
    };
  });
}
