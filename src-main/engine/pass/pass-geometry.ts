import { bodyAzimuthsDeg } from '../antenna/body-azimuth';
import { plannedMount } from '../antenna/mount';
import { planPath } from '../antenna/rotator-path';
import { picked } from '../base/arrays';
import { MS_PER_DAY, type UtcMs } from '../base/units';
import type { Geometry } from '../budget/geometry';
import type { LinkSetup } from '../budget/link-setup';
import { stationBeam } from '../budget/station-beam';
import { type SkySeries, satelliteSeries, sunSeries } from '../interference/sky';
import { computeTrack, observerAt, type Track } from '../orbit/look-angles';
import { loadTrajectory } from '../orbit/orbit-sources';
import type { Pass } from '../orbit/passes';
import { interferenceEntries } from '../scenario/interference';

type Span = Pick<Pass, 'aosMs' | 'losMs'>;

/** A second, except for a geostationary object followed for more than a week. */
const planningStepMs = ({ aosMs, losMs }: Span): number =>
  1000 * Math.max(1, Math.ceil((losMs - aosMs) / (7 * MS_PER_DAY)));

/** Whole multiples of the step in UTC, from AOS up to but not including LOS. */
export function sampleTimesMs({ aosMs, losMs }: Span, stepMs: number): Float64Array {
  const first = Math.ceil(aosMs / stepMs);
  const times = new Float64Array(Math.max(0, Math.ceil(losMs / stepMs) - first));
  for (let i = 0; i < times.length; i++) times[i] = (first + i) * stepMs;
  return times;
}

/** The sample times with AOS before them and LOS after. */
export function boundaryTimesMs(pass: Span, stepMs = planningStepMs(pass)): Float64Array {
  const inner = sampleTimesMs({ aosMs: pass.aosMs + 1, losMs: pass.losMs }, stepMs);
  const times = new Float64Array(inner.length + 2);
  times.set(inner, 1);
  times[0] = pass.aosMs;
  times[times.length - 1] = pass.losMs;
  return times;
}

function interferersAlong(setup: LinkSetup, whole: Track): SkySeries {
  const { station, link, interferers = [] } = setup;
  const { peakDbi, lossAt } = stationBeam(setup);
  return satelliteSeries(station, link, interferers, whole, peakDbi, lossAt);
}

/** The look angles at some ascending times, by default the planner's, with whatever else the setup's budget needs. */
export function passTrack(setup: LinkSetup, pass: Pass, atMs?: ArrayLike<UtcMs>): Track & Geometry {
  const timesMs = atMs ?? boundaryTimesMs(pass);
  const { station, link } = setup;
  const along = (times: ArrayLike<UtcMs>): Track =>
    computeTrack(loadTrajectory(pass), observerAt(station), times);
  const track = {
    ...along(timesMs),
    bodyAzimuthDeg:
      link.pattern?.kind === 'grid' ? bodyAzimuthsDeg(loadTrajectory(pass), station, timesMs) : undefined,
  };
  const [mount, hasSun, hasSatellites] = [
    plannedMount(station),
    interferenceEntries(link, 'sun').length > 0,
    interferenceEntries(link, 'satellites').length > 0,
  ];
  if (!mount && !hasSun && !hasSatellites) return track;
  // These depend on the times between, so they are worked out on the planner's cells, and each time takes its cell's.
  const whole = atMs ? along(boundaryTimesMs(pass)) : track;
  const series = {
    ...(mount && { lagDeg: planPath(whole, mount).errorDeg }),
    ...(hasSun && sunSeries(station, whole)),
    ...(hasSatellites && interferersAlong(setup, whole)),
  };
  let cell = 0;
  const cells = Array.from(timesMs, (timeMs) => {
    while (whole.timeMs[cell + 1] <= timeMs) cell++;
    return cell;
  });
  return {
    ...track,
    ...Object.fromEntries(Object.entries(series).map(([key, values]) => [key, picked(values, cells)])),
  };
}
