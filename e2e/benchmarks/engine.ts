import { atPoint } from '../../src-main/engine/budget/geometry';
import { linkBudget } from '../../src-main/engine/budget/link-budget';
import { findPasses } from '../../src-main/engine/orbit/passes';
import { planPass } from '../../src-main/engine/pass/pass-plan';
import { buildLinkSetup } from '../../src-main/engine/schedule/planning-inputs';
import { checkScenario } from '../../src-main/formats/scenario-file';
import { startJobs } from '../../src-main/hosts/start-jobs';
import { searchCatalogue } from '../../src-main/operations/schedule/catalogue-passes';
import { planningInputs } from '../../src-main/queries/schedule/planning-inputs';
import { computeSchedule } from '../../src-main/queries/schedule/schedule-view';
import { climateAt } from '../../src-main/queries/sources/climate';
import { computeAvailability } from '../../src-main/queries/studies/availability-study';
import {
  DELHI,
  elementSet,
  hoursFrom,
  linkSetup,
  referenceSatellites,
  START_MS,
  satelliteOf,
  scenarioInput,
} from '../../src-main/testing/fixtures';
import { referencePath } from '../../src-main/testing/reference-data';
import { CLI } from '../support/processes';
import { directAtmosphereDb, steppedRises } from './baselines';
import { cli, home, s, timed, withPeak } from './measure';

const ACTIVE_MS = Date.UTC(2026, 7, 22);
const WEEK = hoursFrom(START_MS, 168);
const catalogue = () => referenceSatellites('elements/catalog-2026-08.tle');
const active = () => referenceSatellites('elements/active-2026-08.csv');

function fleet(satellites, stationCount = 1, more = {}) {
  const scenario = scenarioInput({ weather: { kind: 'statistical', percent: 1 }, link: { eirpDbw: 22 } });
  const stations = Array.from({ length: stationCount }, (_, i) => ({
    ...scenario.stations[0],
    name: `Antenna ${i + 1}`,
    antenna: { diameterM: 1.2 + i },
  }));
  const links = satellites.map(({ noradId }) => ({ ...scenario.links[0], noradId }));
  return planningInputs(home, checkScenario({ ...scenario, stations, links, ...more }), satellites);
}

const fifty = () =>
  catalogue()
    .filter(({ sets }) => sets[0].meanMotionRevPerDay > 14)
    .slice(0, 50);

/** The same satellites again, each copy further round its orbit and its node. */
const copies = (satellites, size) =>
  Array.from({ length: size }, (_, copy) =>
    satellites.map(({ sets: [set] }) =>
      satelliteOf({
        ...set,
        noradId: set.noradId + 1e6 * copy,
        meanAnomalyDeg: (set.meanAnomalyDeg + 97 * copy) % 360,
        ascendingNodeDeg: (set.ascendingNodeDeg + 36 * copy) % 360,
      }),
    ),
  ).flat();

/** Not yet evaluated. Each run has a frequency of its own, so that no table is ready. */
function atmosphere(count, run) {
  const elevationDeg = new Float64Array(count).map((_, i) => 5 + (85 * i) / count);
  const setup = linkSetup({
    link: { frequencyGhz: 20 + run },
    weather: { kind: 'statistical', percent: 0.1 },
  });
  return linkBudget(setup, atPoint(elevationDeg, 1000));
}

/** Work that is measured at two sizes, each in a process of its own. */
export const SIZED = {
  passes: (size) => {
    const satellites = copies(catalogue(), size);
    return timed(() => `${findPasses(satellites, DELHI, WEEK).passes.length} passes`);
  },
  atmosphere: (size) => {
    const budgets = [0, 1, 2, 3, 4].map((run) => atmosphere(1e5 * size, run));
    return timed(() => `${budgets.pop().value('atmosphereDb').length} elevations`, budgets.length);
  },
  catalogue: (size) => {
    const question = { satellites: active(), viewpoint: DELHI, window: hoursFrom(ACTIVE_MS, 24 * size) };
    return timed(async () => `${(await searchCatalogue(startJobs([]), question)).total} passes`, 1);
  },
  schedule: (size) => {
    const inputs = fleet(copies(fifty(), size));
    return timed(async () => `${(await computeSchedule({ inputs, window: WEEK })).passes.length} passes`);
  },
};

function sized(name, size) {
  const { output, peakMb } = withPeak(process.argv[1], '--sized', name, String(size));
  return { ...JSON.parse(output), peakMb };
}

const figure = ({ seconds, result, peakMb }) => `${s(seconds)}, ${peakMb} MB, ${result}`;
const against = (ours, seconds, what) =>
  `${what}: ${s(seconds)}, ${(seconds / ours.seconds).toFixed(0)} times as long`;

async function passesCommand() {
  const args = '--lat 28.61 --lon 77.23 --alt-m 216 --from 2026-08-22 --json'.split(' ');
  const { seconds, result } = await timed(() =>
    withPeak(CLI, 'passes', '--elements', referencePath('elements/active-2026-08.csv'), ...args),
  );
  const [, total] = /"total":(\d+)/.exec(result.output.subarray(result.output.lastIndexOf('"total":')));
  return { seconds, peakMb: result.peakMb, result: `${total} passes` };
}

export const ENGINE_ROWS = {
  'Passes of 649 objects for 7 days, one thread': async () => {
    const ours = sized('passes', 1);
    const stepped = await timed(() => steppedRises(catalogue(), WEEK), 1);
    const { passes, skipped } = findPasses(catalogue(), DELHI, WEEK);
    const lost = stepped.result.filter(
      ({ noradId, timeMs }) =>
        !passes.some(
          (pass) => pass.noradId === noradId && pass.aosMs - 1000 <= timeMs && timeMs <= pass.losMs + 1000,
        ),
    );
    const afterDecay = lost.filter(({ noradId }) => skipped.some((entry) => entry.noradId === noradId));
    return [
      figure(ours),
      against(ours, stepped.seconds, 'satellite.js every 10 s, one run'),
      `of its ${stepped.result.length} passes we lack ${lost.length}, of which ${afterDecay.length} are of objects that we report as decayed`,
      `ten times the objects: ${figure(sized('passes', 10))}`,
    ];
  },

  'Passes of 16,400 objects for 24 h, in worker threads': async () => {
    const [, ours] = [0, 1, 2].map(() => sized('catalogue', 1)).sort((a, b) => a.seconds - b.seconds);
    const some = active().filter((_, i) => i % 50 === 0);
    const stepped = await timed(() => steppedRises(some, hoursFrom(ACTIVE_MS, 24)), 1);
    return [
      figure(ours),
      against(ours, 50 * stepped.seconds, 'satellite.js every 10 s, scaled from every 50th object'),
      `ten times the hours, one run: ${figure(sized('catalogue', 10))}`,
      `the whole command, from the file to 25 MB of JSON: ${figure(await passesCommand())}`,
    ];
  },

  'Atmosphere for 100,000 elevations at a new frequency': async () => {
    const ours = sized('atmosphere', 1);
    const budget = atmosphere(1e5, 0);
    budget.value('atmosphereDb');
    const direct = await timed(() => directAtmosphereDb(budget));
    const worstDb = direct.result.reduce(
      (worst, db, i) => Math.max(worst, Math.abs(db - budget.at('atmosphereDb', i))),
      0,
    );
    return [
      figure(ours),
      `${against(ours, direct.seconds, 'a ray for each elevation')}, and at most ${worstDb.toExponential(0)} dB apart`,
      `ten times the elevations: ${figure(sized('atmosphere', 10))}`,
    ];
  },

  'Plans and schedule for 50 satellites over 7 days at 1 s': async () => {
    const ours = sized('schedule', 1);
    const inputs = fleet(fifty());
    const { passes } = findPasses(fifty(), DELHI, WEEK);
    const samples = passes.reduce((sum, { aosMs, losMs }) => sum + (losMs - aosMs) / 1000, 0);
    const setup = buildLinkSetup(inputs, inputs.scenario.stations[0], inputs.scenario.links[0]);
    const single = await timed(() => {
      for (let i = 0; i < 5000; i++) linkBudget(setup, atPoint(5 + i / 60, 1000)).at('cn0DbHz');
    });
    return [
      figure(ours),
      against(
        ours,
        (single.seconds * samples) / 5000,
        'the budget alone, one sample at a time, scaled from 5,000',
      ),
      `ten times the satellites: ${figure(sized('schedule', 10))}`,
    ];
  },

  'The same 50 where HiGHS is needed': async () => {
    const line = async (title, inputs) => {
      const { seconds, result } = await timed(() => computeSchedule({ inputs, window: WEEK }));
      return `${title}: ${s(seconds)}, ${result.passes.length} passes, gap ${result.gapPercent.toFixed(2)} %`;
    };
    return [
      await line('two antennas', fleet(fifty(), 2)),
      await line('one antenna with partial passes', fleet(fifty(), 1, { schedule: { allowPartial: true } })),
    ];
  },

  'A pass against 1,000 interfering satellites': async () => {
    const interferers = active()
      .filter(({ name }) => name.startsWith('STARLINK'))
      .slice(0, 1000);
    const setup = linkSetup({
      link: { interference: [{ kind: 'satellites', namePrefix: 'STARLINK', eirpDensityDbwPerHz: -50 }] },
    });
    const { passes } = findPasses(
      [satelliteOf(elementSet())],
      DELHI,
      hoursFrom(START_MS + 5 * 86_400_000, 24),
    );
    const [pass] = passes.toSorted((a, b) => b.maxElevationDeg - a.maxElevationDeg);
    const { seconds, result } = await timed(() => planPass({ ...setup, interferers }, pass));
    return [
      `${s(seconds)}, with ${result.setup.interferers.length} of them above the horizon`,
      `with none: ${s((await timed(() => planPass(linkSetup(), pass))).seconds)}`,
    ];
  },

  'Availability over 30 days': async () => {
    const question = { stationId: 'station-1', linkId: 'link-1', window: hoursFrom(START_MS, 720) };
    const line = async (title, changes) => {
      const inputs = planningInputs(home, checkScenario(scenarioInput(changes)), [satelliteOf(elementSet())]);
      return `${title}: ${s((await timed(() => computeAvailability({ inputs, question }))).seconds)}`;
    };
    const interference = [{ kind: 'sun' }, { kind: 'fixed', cToIDb: 15 }];
    const rules = [{ kind: 'cap', modcod: '16APSK 3/4' }];
    return [
      await line('a plain link', {}),
      await line('with a slow rotator, the Sun, interference, three symbol rates and a rule', {
        station: { slew: { azimuthDegPerS: 1, elevationDegPerS: 1 } },
        link: { symbolRateMbaud: undefined, symbolRatesMbaud: [5, 25, 100], interference, rules },
      }),
    ];
  },

  "A new site's climate from the maps": async () => {
    cli('climate', 'install', '--from', referencePath('itu/maps'));
    const { seconds } = await timed((run) =>
      climateAt(home, { latitudeDeg: 10 * run, longitudeDeg: 20, altitudeM: 0 }),
    );
    return [
      `${s(seconds)}; the command that shows it peaks at ${withPeak(CLI, ...'climate show --lat 5 --lon 5'.split(' ')).peakMb} MB`,
    ];
  },
};
