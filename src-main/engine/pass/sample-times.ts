import { clamp, MS_PER_DAY, MS_PER_HOUR, type UtcMs } from '../base/units';
import type { Pass } from '../orbit/passes';

type Span = Pick<Pass, 'aosMs' | 'losMs'>;

/** The length of a planning cell. It is a second, except for an object that is followed for more than a week. */
export const planningStepMs = ({ aosMs, losMs }: Span): number =>
  1000 * Math.max(1, Math.ceil((losMs - aosMs) / (7 * MS_PER_DAY)));

/** Whole multiples of the step in UTC, from AOS up to but not including LOS. */
export function sampleTimesMs({ aosMs, losMs }: Span, stepMs: number): Float64Array {
  const first = Math.ceil(aosMs / stepMs);
  const times = new Float64Array(Math.max(0, Math.ceil(losMs / stepMs) - first));
  for (let i = 0; i < times.length; i++) times[i] = (first + i) * stepMs;
  return times;
}

/** The sample times with AOS before them and LOS after. By default these are the boundaries of the planning cells. */
export function boundaryTimesMs(pass: Span, stepMs = planningStepMs(pass)): Float64Array {
  const inner = sampleTimesMs({ aosMs: pass.aosMs + 1, losMs: pass.losMs }, stepMs);
  const times = new Float64Array(inner.length + 2);
  times.set(inner, 1);
  times[0] = pass.aosMs;
  times[times.length - 1] = pass.losMs;
  return times;
}

/** The boundaries of only those planning cells that hold some ascending times. */
export function boundariesAroundMs(pass: Span, timesMs: ArrayLike<UtcMs>): Float64Array {
  const stepMs = planningStepMs(pass);
  const boundariesMs: UtcMs[] = [];
  const add = (timeMs: UtcMs): void => {
    const insideMs = clamp(timeMs, pass.aosMs, pass.losMs);
    if (boundariesMs.length === 0 || insideMs > boundariesMs[boundariesMs.length - 1])
      boundariesMs.push(insideMs);
  };
  for (let i = 0; i < timesMs.length; i++) {
    const startMs = stepMs * Math.floor(clamp(timesMs[i], pass.aosMs, pass.losMs) / stepMs);
    add(startMs);
    add(startMs + stepMs);
  }
  return Float64Array.from(boundariesMs);
}

/** No low orbit's pass lasts this long. A longer one moves slowly, so not all of its seconds need working out. */
export const isLongPass = ({ aosMs, losMs }: Span): boolean => losMs - aosMs > 3 * MS_PER_HOUR;
