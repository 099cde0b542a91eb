import { findRuns } from '../base/arrays';
import { InputError } from '../base/input-error';
import type { Observed } from '../compare/observe';
import { predictedTerm } from '../compare/predict';
import { usualStepMs } from '../compare/replay';
import { isRatio, STATUS } from '../compare/series';
import { sampleTimesMs } from '../pass/sample-times';
import { type Episode, LONGEST_MS, prepareBriefing } from './episode';
import { LEAST_PASS_MS } from './episode-source';
import type { Loop } from './settings';

/** Lost lock is taken as this far below the most robust MODCOD. */
const LOST_DB = 3;

/** Each unbroken stretch of a log, with its readings as the true channel. Each is made when it is asked for. */
export function loggedEpisodes(
  { series, measured, predicted, passIndex, geometry, track, setup, plannedSetup }: Observed,
  loop: Loop,
): (() => Episode)[] {
  const { timesMs, status, rainMmPerH } = series;
  if (!isRatio(series.quantity) || !plannedSetup.link.modcods)
    throw new InputError('Policies need a signal-to-noise log of a link with MODCODs.');
  const gapMs = Math.max(10_000, 3 * usualStepMs(timesMs));
  const rows = [...status.keys()].filter((row) => status[row] !== STATUS.blank);
  // A reading becomes a level of the link's widest signal, whichever mode it was taken in.
  const clearDbHz = predictedTerm(setup, 'cn0', track);
  let start = rows[0];
  const stretchStarts = rows.map((row, i) => {
    if (
      i > 0 &&
      (passIndex[row] !== passIndex[start] ||
        timesMs[row] - timesMs[rows[i - 1]] > gapMs ||
        timesMs[row] - timesMs[start] > LONGEST_MS)
    )
      start = row;
    return start;
  });
  return findRuns(rows.length, (i) => stretchStarts[i])
    .map(([from, to]) => rows.slice(from, to))
    .filter((own) => timesMs[own[own.length - 1]] - timesMs[own[0]] >= LEAST_PASS_MS)
    .map((own) => () => {
      const pass = {
        ...geometry.passOfRow[own[0]],
        aosMs: timesMs[own[0]],
        losMs: timesMs[own[own.length - 1]],
      };
      const secondsMs = sampleTimesMs(pass, 1000);
      const briefing = prepareBriefing(plannedSetup, pass, secondsMs, loop);
      let at = 0;
      const cn0DbHz = secondsMs.map((timeMs) => {
        while (timesMs[own[at + 1]] <= timeMs) at++;
        return status[own[at]] === STATUS.good
          ? clearDbHz[own[at]] + measured[own[at]] - predicted[own[at]]
          : briefing.modes[0].neededCn0DbHz - LOST_DB;
      });
      return {
        briefing,
        cn0DbHz,
        name: `${pass.name} at ${plannedSetup.station.name}, logged`,
        startMs: secondsMs[0],
        isRainy: own.some((row) => (rainMmPerH?.[row] ?? 0) > 0),
      };
    });
}
