import { highsSolver } from '../../clients/highs';
import { InputError } from '../../engine/base/input-error';
import { isoTime, MS_PER_DAY, type UtcMs } from '../../engine/base/units';
import type { LinkSetup } from '../../engine/budget/link-setup';
import { leftOutAtPoint } from '../../engine/budget/point-budget';
import { missingFigures, type SiteClimate } from '../../engine/climate/site-climate';
import { placeBelow } from '../../engine/orbit/earth';
import { trajectoryAt } from '../../engine/orbit/orbit-sources';
import { findPasses } from '../../engine/orbit/passes';
import { linkById, type Scenario, stationById } from '../../engine/scenario/scenario';
import { CLEAR_SKY, describeWeather } from '../../engine/scenario/weather';
import { NO_ELEMENTS, type PlanningInputs } from '../../engine/schedule/planning-inputs';
import { buildFootprint, type Cell } from '../../engine/studies/beam-hopping';
import { allocateSlots, equalShare, servedMbps } from '../../engine/studies/slot-allocation';
import { climateCase } from '../../engine/weather/forecast';
import { climateAt } from '../sources/climate';

export interface CellReport extends Cell {
  readonly name: string;
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
  readonly weather: string;
  /** When it is lit alone. */
  readonly modcod: string | null;
  readonly slots: number;
  readonly demandMbps: number;
  readonly servedMbps: number;
  readonly equalShareMbps: number;
}

export interface HoppingStudy {
  readonly at: string;
  readonly satellite: { readonly name: string; readonly latitudeDeg: number; readonly longitudeDeg: number };
  readonly objective: 'fairness' | 'total';
  readonly isProvedBest: boolean;
  readonly cells: readonly CellReport[];
  readonly slots: readonly (readonly {
    readonly cell: number;
    readonly modcod: string | null;
    readonly cToIDb: number;
    readonly rateMbps: number;
  }[])[];
  readonly notes: readonly string[];
}

export interface HoppingQuestion {
  readonly atMs: UtcMs;
  /** Takes the peak of the next pass over the middle cell in place of `atMs` itself. */
  readonly seeksPass?: boolean;
  readonly objective?: 'fairness' | 'total';
}

const TIME_LIMIT_S = 8;

export const cellClimates = (homeFolder: string, { beamHopping }: Scenario): SiteClimate[] =>
  (beamHopping?.cells ?? []).map((cell) => climateAt(homeFolder, cell));

function describeDryCells(names: readonly string[]): string[] {
  if (names.length === 0) return [];
  const listed = `${names.slice(0, 8).join(', ')}${names.length > 8 ? ' and others' : ''}`;
  return [`Clear sky is used for ${listed}: that weather case needs the ITU maps, or a whole pass.`];
}

export async function computeHopping({
  inputs,
  climates,
  ...question
}: HoppingQuestion & { inputs: PlanningInputs; climates: readonly SiteClimate[] }): Promise<HoppingStudy> {
  const { scenario } = inputs;
  const study = scenario.beamHopping;
  if (!study)
    throw new InputError(
      'The scenario has no beam-hopping cells. Add them in Setup, or under "beamHopping".',
    );
  const link = study.linkId ? linkById(scenario, study.linkId) : scenario.links[0];
  const terminal = study.stationId ? stationById(scenario, study.stationId) : scenario.stations[0];
  if (!link?.modcods) throw new InputError('Beam hopping needs a link with MODCODs.');
  const satellite = inputs.satellites.find(({ noradId }) => noradId === link.noradId);
  if (!satellite) throw new InputError(`Satellite ${link.noradId}: ${NO_ELEMENTS}`);

  const dry: string[] = [];
  const setups = study.cells.map(
    ({ name, latitudeDeg, longitudeDeg, altitudeM, weather: own }, i): LinkSetup => {
      const wanted = climateCase(own ?? scenario.weather, climates[i]);
      const canHave = wanted.kind !== 'synthesized' && missingFigures(climates[i], wanted).length === 0;
      if (!canHave) dry.push(name);
      const station = {
        ...terminal,
        name,
        latitudeDeg,
        longitudeDeg,
        altitudeM,
        mask: undefined,
        calibrations: undefined,
        antenna: { ...terminal.antenna, fixed: undefined },
      };
      return {
        station,
        link: { ...link, pattern: undefined },
        climate: climates[i],
        weather: canHave ? wanted : CLEAR_SKY,
      };
    },
  );
  const search = findPasses([satellite], setups[setups.length >> 1].station, {
    fromMs: question.atMs,
    toMs: question.atMs + 2 * MS_PER_DAY,
  });
  const [pass] = search.passes.filter(({ tcaMs, aosClipped }) => aosClipped || tcaMs >= question.atMs);
  if (search.skipped.length > 0 && !pass) throw new InputError(search.skipped[0].reason);
  const atMs =
    question.seeksPass && pass && !pass.aosClipped ? 1000 * Math.round(pass.tcaMs / 1000) : question.atMs;
  const state = trajectoryAt(satellite, atMs).stateAt(atMs);
  const { cells, whenLit } = buildFootprint(setups, state, study.beamwidthDeg);

  const objective = question.objective ?? study.objective;
  const problem = {
    ...study,
    objective,
    demandsMbps: study.cells.map(({ demandMbps }) => demandMbps),
    ratesMbps: (lit: readonly number[]) => whenLit(lit).map(({ mode }) => mode?.rateMbps ?? 0),
  };
  const { slots, isProvedBest } = await allocateSlots(
    problem,
    highsSolver(scenario.schedule?.timeLimitS ?? TIME_LIMIT_S),
  );
  const served = servedMbps(problem, slots);
  const equal = servedMbps(problem, equalShare(problem));
  const { latitudeDeg, longitudeDeg } = placeBelow(state.positionKm);
  return {
    at: isoTime(atMs),
    satellite: { name: satellite.name, latitudeDeg, longitudeDeg },
    objective,
    isProvedBest,
    cells: study.cells.map(({ altitudeM: _altitude, ...cell }, i) => ({
      ...cell,
      ...cells[i],
      weather: describeWeather(setups[i].weather),
      modcod: whenLit([i])[0].mode?.modcod.name ?? null,
      slots: slots.filter((lit) => lit.includes(i)).length,
      servedMbps: served[i],
      equalShareMbps: equal[i],
    })),
    slots: Array.from({ length: study.slots }, (_, slot) =>
      whenLit(slots[slot] ?? []).map(({ mode, cToIDb }, i) => ({
        cell: slots[slot][i],
        modcod: mode?.modcod.name ?? null,
        cToIDb,
        rateMbps: mode?.rateMbps ?? 0,
      })),
    ),
    notes: [...describeDryCells(dry), ...leftOutAtPoint(setups[0]).map(({ message }) => message)],
  };
}
