import { fromWallMs, MS_PER_DAY, toWallMs } from '../common/zoned-time';

const STEPS_MIN = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440];
const MOST_TICKS = 15;

export interface RulerTick {
  readonly timeMs: number;
  readonly label: string;
  readonly isDate: boolean;
}

/** Ticks on the round times of a zone. A tick at midnight gives the date. */
export function rulerTicks(fromMs: number, toMs: number, zone: string): RulerTick[] {
  const leastStepMs = (toMs - fromMs) / MOST_TICKS;
  const stepMs =
    STEPS_MIN.map((minutes) => 60_000 * minutes).find((candidateMs) => candidateMs >= leastStepMs) ??
    Math.ceil(leastStepMs / MS_PER_DAY) * MS_PER_DAY;
  const ticks = new Map<number, RulerTick>();
  const lastWallMs = toWallMs(toMs, zone);
  for (
    let wallMs = Math.ceil(toWallMs(fromMs, zone) / stepMs) * stepMs;
    wallMs < lastWallMs;
    wallMs += stepMs
  ) {
    const timeMs = fromWallMs(wallMs, zone);
    const reading = new Date(toWallMs(timeMs, zone)).toISOString();
    const isDate = wallMs % MS_PER_DAY === 0;
    ticks.set(timeMs, { timeMs, isDate, label: isDate ? reading.slice(5, 10) : reading.slice(11, 16) });
  }
  return [...ticks.values()];
}
