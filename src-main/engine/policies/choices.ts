import { clamp, sinDeg } from '../base/units';
import { type Observation, topRateMbps } from './environment';
import { type Briefing, SILENT } from './episode';
import { FadeFilter } from './fade-filter';
import { bestUnder } from './policy';
import { OUTAGE_PENALTY } from './settings';

/** An action, described with no reference to the band or to which MODCOD it is. */
export interface Choice {
  readonly action: number;
  readonly features: readonly number[];
  /** What a second of it earns if it holds, less what the filter's expected level would allow. */
  readonly gain: number;
  /** What a second of it costs the learner if it fails. */
  readonly stake: number;
  readonly isSwitch: boolean;
}

export const FEATURES = 16;

/** The rungs on offer are the highest that keep each of these many standard errors, and the one in force. */
const SIGMAS = [0, 1, 1.75, 2.25, 2.75, 3.25, 4, 5, 7];

/** Our shaping: where the channel is calm, margin is cheap and a fixed rule hardly ever fails, so an agent is taught to fear outage more. */
const cautionAt = (sigmaDb: number): number => clamp(0.35 / sigmaDb, 0.7, 3);

/** Turns each observation of a pass into the choices that an agent scores. */
export function choicesFor(briefing: Briefing): (observation: Observation) => Choice[] {
  const filter = new FadeFilter(briefing);
  const { modes, elevationDeg, clearCn0DbHz } = briefing;
  const rateShare = (action: number): number => (modes[action]?.rateMbps ?? 0) / topRateMbps(briefing);
  return (observation) => {
    filter.update(observation);
    const { levelDbHz, sigmaDb } = filter;
    const { second, reports, action: inForce } = observation;
    const actions =
      reports === 0 ? [SILENT] : SIGMAS.map((sigmas) => bestUnder(briefing, levelDbHz - sigmas * sigmaDb));
    if (inForce < actions[0]) actions.push(inForce);
    const slopeDb = (clearCn0DbHz[second + 5] ?? clearCn0DbHz[second]) - clearCn0DbHz[second];
    const unique = actions.filter((action, i) => actions.indexOf(action) === i);
    return unique.map((action) => {
      const marginDb = action === SILENT ? 10 : levelDbHz - modes[action].neededCn0DbHz;
      const sigmas = action === SILENT ? 8 : Math.min(8, marginDb / sigmaDb);
      const gain = rateShare(action) - rateShare(actions[0]);
      const features = [
        (sigmas - 3) / 1.5,
        Math.min(2, marginDb) - 0.7,
        Math.max(-3, 15 * gain),
        Math.log(0.02 - gain) / 2 + 1.3,
        rateShare(action) - 0.5,
        Number(action !== inForce) - 0.5,
        Math.log(sigmaDb) + 1.5,
        filter.scintillationDb / sigmaDb - 0.7,
        Math.log1p(Math.max(0, filter.slowDb)) - 0.3,
        clamp(filter.fastDb / sigmaDb, -4, 4),
        clamp(filter.surprise / 2, -3, 3),
        clamp(3 * filter.meanSurprise, -4, 4),
        Math.log(filter.meanSquareSurprise + 0.05),
        -Math.log(sinDeg(Math.max(3, elevationDeg[second]))) - 1.3,
        clamp(5 * slopeDb, -3, 3),
        4 / (reports + 4),
      ];
      return {
        action,
        features,
        gain,
        stake: rateShare(action) + cautionAt(sigmaDb) * OUTAGE_PENALTY,
        isSwitch: action !== inForce,
      };
    });
  };
}
