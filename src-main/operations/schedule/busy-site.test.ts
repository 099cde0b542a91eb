import { expect, it } from 'vitest';
import { passReference } from '../../common/pass-reference';
import { groupBy } from '../../engine/base/arrays';
import { computeSchedule } from '../../queries/schedule/schedule-view';
import { busySite, fleetSets } from '../../testing/busy-site';
import { elementSet, hoursFrom, START_MS, scenarioInput } from '../../testing/fixtures';
import { freshDesk } from '../../testing/services';
import { expectRelative } from '../../testing/vitest';
import { viewPass } from './view-pass';
import { viewContactAvailability } from './view-schedule';
import { workspaceInputs } from './workspace-inputs';

const desk = freshDesk();

function bands(count, station = {}, more = {}) {
  const scenario = scenarioInput({ station });
  const links = [30, 26, 22]
    .slice(0, count)
    .map((eirpDbw, i) => ({ ...scenario.links[0], name: `Band ${i + 1}`, eirpDbw }));
  desk.setScenario({ ...scenario, links, ...more });
}
const copiesOfHighest = async () => {
  const { tca } = await desk.highest();
  return (await desk.schedule()).passes.filter((pass) => pass.tca === tca);
};

it.each([
  [undefined, [true, false, false]],
  [2, [true, true, false]],
  [3, [true, true, true]],
])('takes as many links of one satellite as it has receivers (%s)', async (receivers, expected) => {
  bands(3, { receivers });
  const copies = await copiesOfHighest();
  expect(copies.map(({ scheduled }) => scheduled)).toEqual(expected);
  expect(copies.map(({ isLost }) => !isLost)).toEqual(expected);
  if (receivers === 2) expect(copies[2].reason).toMatch(/2 receivers take other links/);
});

it('approves no more links than it has receivers, and flags them if one is taken away', async () => {
  bands(3, { receivers: 2 });
  const [first, second, third] = await copiesOfHighest();
  for (const pass of [first, third]) await desk.act(pass, { type: 'approve' });
  await expect(desk.act(second, { type: 'approve' })).rejects.toThrow(/all 2 receivers/);
  expect((await copiesOfHighest()).map(({ scheduled, needsReview }) => [scheduled, needsReview])).toEqual([
    [true, false],
    [false, false],
    [true, false],
  ]);
  bands(3);
  expect((await desk.schedule()).reviews.map(({ problems }) => problems)).toEqual([['clash'], ['clash']]);
});

it('weighs two links of one satellite together against another satellite', async () => {
  desk.services.workspace.catalogue.add([
    elementSet({ noradId: 99002, name: 'RIVAL', epochMs: START_MS + 20_000 }),
  ]);
  const scenario = scenarioInput({ link: { eirpDbw: 60 } });
  const [link] = scenario.links;
  const links = [link, link, { ...link, noradId: 99002, priority: 1.5 }];
  const takenWith = async (receivers) => {
    desk.setScenario({ ...scenario, links, stations: [{ ...scenario.stations[0], receivers }] });
    return [
      ...new Set(
        (await desk.schedule()).passes.filter(({ scheduled }) => scheduled).map(({ linkId }) => linkId),
      ),
    ].sort();
  };
  expect([await takenWith(1), await takenWith(2)]).toEqual([['link-3'], ['link-1', 'link-2']]);
});

it('calls a pass lost once, when neither antenna takes it', async () => {
  const site = busySite();
  const maintenance = [{ start: '2026-08-17T00:00:00Z', end: '2026-08-17T12:00:00Z' }];
  desk.services.workspace.catalogue.add(fleetSets());
  desk.setScenario({ ...site, stations: site.stations.map((station) => ({ ...station, maintenance })) });
  const flyovers = [...groupBy((await desk.schedule()).passes, ({ flyover }) => flyover).values()];
  expect(flyovers.filter((copies) => copies.some(({ isLost }) => isLost)).length).toBeGreaterThan(10);
  for (const copies of flyovers) {
    expect(copies.map(({ station }) => station).sort()).toEqual(['Dish A', 'Dish B']);
    expect(copies.filter(({ scheduled, isLost }) => scheduled || isLost)).toHaveLength(1);
  }
});

it('gives a schedule that is too hard to prove the same each time, and keeps an edit from reaching other days', async () => {
  const site = busySite({
    schedule: { timeLimitS: 0.1 },
    satellites: fleetSets().map(({ noradId }) => ({ noradId, dailyTransmitS: 900 })),
  });
  // A long set-up ties each contact to the next, all through the week. The antennas are alike, so every pass is a tie.
  const stations = ['Dish A', 'Dish B'].map((name) => ({ ...site.stations[0], name, setupS: 3600 }));
  desk.services.workspace.catalogue.add(fleetSets());
  desk.setScenario({ ...site, stations });
  const window = hoursFrom(START_MS, 96);
  const plan = () => computeSchedule({ inputs: workspaceInputs(desk.services, window), window });
  const taken = ({ passes }, fromDay = '') =>
    passes
      .filter(({ scheduled, aos }) => scheduled && aos >= fromDay)
      .map(({ station, name, contactStart }) => `${contactStart} ${name} ${station}`);
  const first = await plan();
  expect(first.gapPercent).toBeGreaterThan(0);
  expect(taken(await plan())).toEqual(taken(first));

  const monday = first.passes.find(({ scheduled }) => scheduled);
  await desk.act(monday, { type: 'add', override: { kind: 'mute' } });
  const edited = await plan();
  expect(taken(edited)).not.toEqual(taken(first));
  expect(taken(edited, '2026-08-20')).toEqual(taken(first, '2026-08-20'));
});

it('gives each contact the availability that its risk implies', async () => {
  desk.setScenario(scenarioInput({ link: { eirpDbw: 30, modcods: ['QPSK 1/2'], marginDb: 3 } }));
  const pass = await desk.highest();
  const contacts = await viewContactAvailability(desk.services, hoursFrom(START_MS, 24));
  const { plan } = await viewPass(desk.services, { ref: passReference(pass) });
  // With one MODCOD, the share of the time and the share of the bits are the same.
  const { availabilityPercent } = contacts.find(({ aos }) => aos === pass.aos);
  expectRelative(100 - availabilityPercent, 100 * (1 - plan.risk.expectedBits / plan.volumeBits), 0.1);
});
