// Prints figures and asserts none. An argument runs only the rows whose title contains it.

import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { ecfToLookAngles, eciToEcf, gstime, propagate, twoline2satrec } from 'satellite.js';
import { linkBudget } from '../../src-main/engine/budget/link-budget';
import { findPasses } from '../../src-main/engine/orbit/passes';
import { planPass } from '../../src-main/engine/schedule/pass-plan';
import { checkScenario } from '../../src-main/formats/scenario-file';
import { climateAt } from '../../src-main/operations/climate';
import { planningInputs } from '../../src-main/operations/planning-inputs';
import { computeSchedule } from '../../src-main/operations/schedule-view';
import {
  DELHI,
  elementSet,
  hoursFrom,
  linkSetup,
  ommJson,
  referenceSatellites,
  START_MS,
  satelliteOf,
  scenarioInput,
} from '../../src-main/testing/fixtures';
import {
  hasReferenceData,
  NO_REFERENCE_DATA,
  referenceBytes,
  referencePath,
} from '../../src-main/testing/reference-data';
import { syntheticLog } from '../../src-main/testing/synthetic-log';
import { CLI, environment, newFolder, removeFolder, startServer } from '../support/processes';

if (!hasReferenceData) throw new Error(`The benchmark ${NO_REFERENCE_DATA}.`);
const home = newFolder();
const WEEK = hoursFrom(START_MS, 168);
const catalogue = referenceSatellites('elements/catalog-2026-08.tle');

async function timed(work, runs = 3) {
  const seconds = [];
  let result: unknown;
  for (let run = 0; run < runs; run++) {
    const startMs = performance.now();
    result = await work(run);
    seconds.push((performance.now() - startMs) / 1000);
  }
  return { seconds: seconds.sort((a, b) => a - b)[runs >> 1], result };
}

async function row(title, measure) {
  if (title.includes(process.argv[2] ?? '')) console.log(`${title}: ${await measure()}`);
}

const cli = (...args) =>
  execFileSync(process.execPath, [CLI, ...args], {
    env: environment(home),
    stdio: 'pipe',
    maxBuffer: 1 << 30,
  });

function risesByStepping() {
  const lines = referenceBytes('elements/catalog-2026-08.tle').toString().trim().split('\n');
  const place = { latitude: (28.61 * Math.PI) / 180, longitude: (77.23 * Math.PI) / 180, height: 0.216 };
  let rises = 0;
  for (let i = 0; i < lines.length; i += 3) {
    const record = twoline2satrec(lines[i + 1], lines[i + 2]);
    for (let timeMs = WEEK.fromMs, wasUp = false; timeMs < WEEK.toMs; timeMs += 10_000) {
      const date = new Date(timeMs);
      const state = propagate(record, date);
      const isUp =
        !!state &&
        ecfToLookAngles(place, eciToEcf(state.position, gstime(date))).elevation >= (5 * Math.PI) / 180;
      if (isUp && !wasUp) rises++;
      wasUp = isUp;
    }
  }
  return rises;
}

function fleet(stationCount, more = {}) {
  const scenario = scenarioInput({ weather: { kind: 'statistical', percent: 1 }, link: { eirpDbw: 22 } });
  const low = catalogue.filter(({ sets }) => sets[0].meanMotionRevPerDay > 14).slice(0, 50);
  const stations = Array.from({ length: stationCount }, (_, i) => ({
    ...scenario.stations[0],
    name: `Antenna ${i + 1}`,
    antenna: { diameterM: 1.2 + i },
  }));
  const links = low.map(({ noradId }) => ({ ...scenario.links[0], noradId }));
  return planningInputs(home, checkScenario({ ...scenario, stations, links, ...more }), low);
}

console.log(
  `${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}. Medians of 3 runs unless marked.`,
);

await row('Passes of 649 objects for 7 days, one thread', async () => {
  const ours = await timed(() => findPasses(catalogue, DELHI, WEEK).passes.length);
  const stepped = await timed(risesByStepping, 1);
  return `${ours.seconds.toFixed(2)} s for ${ours.result} passes; satellite.js every 10 s takes ${stepped.seconds.toFixed(1)} s (one run) for ${stepped.result}, ${(stepped.seconds / ours.seconds).toFixed(0)} times as long`;
});

await row('Passes of 16,400 objects for 24 h, the whole command', async () => {
  const args = [
    'passes',
    '--elements',
    referencePath('elements/active-2026-08.csv'),
    ...'--lat 28.61 --lon 77.23 --from 2026-08-22 --json'.split(' '),
  ];
  return `${(await timed(() => cli(...args))).seconds.toFixed(1)} s`;
});

await row('Atmosphere for 100,000 elevations at a new frequency', async () => {
  const geometry = {
    elevationDeg: Float64Array.from({ length: 100_000 }, (_, i) => 5 + i * 0.00085),
    rangeKm: 1000,
    rangeRateKmPerS: 0,
  };
  const setupFor = (run) =>
    linkSetup({ link: { frequencyGhz: 20 + run }, weather: { kind: 'statistical', percent: 0.1 } });
  return `${(await timed((run) => linkBudget(setupFor(run), geometry).value('atmosphereDb'))).seconds.toFixed(3)} s`;
});

for (const [title, inputs] of [
  ['one antenna', fleet(1)],
  ['two antennas', fleet(2)],
  ['one antenna, partial passes', fleet(1, { schedule: { allowPartial: true } })],
]) {
  await row(`Plans and schedule for 50 satellites over 7 days, ${title}`, async () => {
    const { seconds, result } = await timed(() => computeSchedule({ inputs, window: WEEK }));
    return `${seconds.toFixed(1)} s for ${result.passes.length} passes, gap ${result.gapPercent.toFixed(2)} %`;
  });
}

await row("A new site's climate from the maps", async () => {
  cli('climate', 'install', '--from', referencePath('itu/maps'));
  const { seconds } = await timed((run) =>
    climateAt(home, { latitudeDeg: 10 * run, longitudeDeg: 20, altitudeM: 0 }),
  );
  const reportMemory =
    'data:text/javascript,process.on("exit",()=>console.log(process.memoryUsage.rss()/1024))';
  const output = execFileSync(
    process.execPath,
    ['--import', reportMemory, CLI, ...'climate show --lat 5 --lon 5'.split(' ')],
    { env: environment(home) },
  );
  return `${seconds.toFixed(3)} s; the command that shows it holds ${(Number(String(output).trim().split('\n').at(-1)) / 1024).toFixed(0)} MB`;
});

await row('A pass against 1,000 interfering satellites', async () => {
  const others = referenceSatellites('elements/active-2026-08.csv')
    .filter(({ name }) => name.startsWith('STARLINK'))
    .slice(0, 1000);
  const setup = linkSetup({
    link: { interference: [{ kind: 'satellites', namePrefix: 'STARLINK', eirpDensityDbwPerHz: -50 }] },
  });
  const [pass] = findPasses(
    [satelliteOf(elementSet())],
    DELHI,
    hoursFrom(START_MS + 5 * 86_400_000, 24),
  ).passes.toSorted((a, b) => b.maxElevationDeg - a.maxElevationDeg);
  const { seconds, result } = await timed(() => planPass({ ...setup, interferers: others }, pass));
  return `${seconds.toFixed(2)} s, with ${result.setup.interferers.length} of them above the horizon`;
});

await row('A log of a million rows', async () => {
  const set = elementSet({
    meanMotionRevPerDay: 1.0027,
    inclinationDeg: 0.05,
    eccentricity: 0.0001,
    ascendingNodeDeg: 32,
    bstarPerEarthRadius: 0,
  });
  const file = syntheticLog({ set, days: 1e6 / 86_400, stepS: 1, changes: {} });
  const server = await startServer(home);
  const post = async (path, body) =>
    (
      await server.api(path, { method: 'POST', body: body instanceof Buffer ? body : JSON.stringify(body) })
    ).json();
  await post('elements', Buffer.from(ommJson(set)));
  let key = '';
  const { seconds, result } = await timed(async () => {
    await post('scenarios', scenarioInput({ link: { modcods: undefined } }));
    key = (await post('logs', file.bytes)).recordKey;
    return post('comparison', { key });
  });
  const pan = await timed((run) =>
    post('comparison/trace', { key, span: hoursFrom(START_MS + run * 3_600_000, 240) }),
  );
  await server.stop();
  return `${seconds.toFixed(1)} s to import, store and compare ${result.samples} readings; ${pan.seconds.toFixed(2)} s to fetch a new view of ten days`;
});

await row('skymargin --version', async () => `${(await timed(() => cli('--version'))).seconds.toFixed(2)} s`);
removeFolder(home);
