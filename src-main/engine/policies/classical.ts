import { actionHolds, type Briefing, SILENT } from './episode';
import { FadeFilter } from './fade-filter';
import { bestUnder, type Entrant, type Policy } from './policy';

export const fixed: Policy = (briefing) => ({ choose: ({ second }) => briefing.fixed[second] });

export const planned: Policy = (briefing) => ({ choose: ({ second }) => briefing.planned[second] });

/** It sees the channel, so no policy can deliver more. */
export const oracle: Entrant = {
  seeing: (episode) => ({
    choose: ({ second }) => {
      const { briefing, cn0DbHz, levelsByWidth } = episode;
      const levels = [...cn0DbHz.subarray(second, second + briefing.loop.stepS)];
      const megabitsIn = (action: number): number =>
        levels.filter((_, i) => actionHolds(episode, action, second + i)).length *
        (briefing.modes[action]?.rateMbps ?? 0);
      // Under interference each width has its own level, so any mode may be the best.
      const actions = levelsByWidth
        ? [SILENT, ...briefing.modes.keys()]
        : levels.map((level) => bestUnder(briefing, level));
      return actions.reduce((best, action) => (megabitsIn(action) > megabitsIn(best) ? action : best));
    },
  }),
};

/** Down at once; up only with the hysteresis to spare. */
function withHysteresis(
  briefing: Briefing,
  action: number,
  usableDbHz: number,
  hysteresisDb: number,
): number {
  const best = bestUnder(briefing, usableDbHz);
  return best <= action ? best : Math.max(action, bestUnder(briefing, usableDbHz - hysteresisDb));
}

export interface ReactiveSettings {
  readonly marginDb: number;
  /** The share of the old estimate that is kept at each report. */
  readonly smoothing: number;
  readonly hysteresisDb: number;
}

export const CLASSICAL_RULE: ReactiveSettings = { marginDb: 1.5, smoothing: 0, hysteresisDb: 0 };

export const reactive =
  ({ marginDb, smoothing, hysteresisDb }: ReactiveSettings): Policy =>
  (briefing) => {
    let levelDbHz = 0;
    return {
      choose: ({ reports, measuredCn0DbHz, action }) => {
        if (reports === 0) return SILENT;
        levelDbHz +=
          Math.max(1 - smoothing, 1 / reports) * (measuredCn0DbHz[measuredCn0DbHz.length - 1] - levelDbHz);
        return withHysteresis(briefing, action, levelDbHz - marginDb, hysteresisDb);
      },
    };
  };

export interface PredictiveSettings {
  /** The margin is this many of the filter's standard errors, plus a constant. */
  readonly sigmas: number;
  readonly marginDb: number;
  readonly hysteresisDb: number;
}

export const predictive =
  ({ sigmas, marginDb, hysteresisDb }: PredictiveSettings): Policy =>
  (briefing) => {
    const filter = new FadeFilter(briefing);
    return {
      choose: (observation) => {
        filter.update(observation);
        if (observation.reports === 0) return SILENT;
        return withHysteresis(
          briefing,
          observation.action,
          filter.levelDbHz - sigmas * filter.sigmaDb - marginDb,
          hysteresisDb,
        );
      },
    };
  };
