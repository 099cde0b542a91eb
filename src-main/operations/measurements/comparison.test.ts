import { expect, it } from 'vitest';
import { elementSet, scenarioInput, textFile } from '../../testing/fixtures';
import { freshDesk } from '../../testing/services';
import { syntheticLog } from '../../testing/synthetic-log';
import { expectWithin } from '../../testing/vitest';
import { exportWorkspace, importWorkspace } from '../../workspace/transfer';
import { importLog, previewLog } from './import-log';
import { compareRecord, listRecords, traceRecord } from './records';
import { applyCorrection, listCalibrations } from './station-corrections';

const desk = freshDesk();
const bring = (file, mapping = {}) => importLog(desk.services, file, { mapping });
const compared = async (options, mapping) => {
  const { recordKey: key } = await bring(syntheticLog(options), mapping);
  return { key, ...(await compareRecord(desk.services, { key })) };
};
const kinds = ({ findings }) => findings.map(({ kind }) => kind);
const teach = (lesson) =>
  applyCorrection(desk.services, {
    scenarioId: 1,
    revision: desk.services.workspace.openScenario().revision,
    stationId: 'station-1',
    linkId: 'link-1',
    lesson,
  });

it.each([
  [1, 0.1, 1],
  [2, 0.3, 4],
  [3, 1, 4],
  [4, 0.5, 12],
])('finds nothing in clean data (seed %i, %f dB of noise, %i days)', async (seed, noise, days) => {
  const result = await compared({ seed, noise, days });
  expect(result.findings).toEqual([]);
  expectWithin(result.std, noise, 0.1 * noise);
  expectWithin(result.timeOffsetS, 0, 1);
});

it('recovers a bias, and nothing else', async () => {
  const result = await compared({ fault: () => -2.4 });
  expect(kinds(result)).toEqual(['offset']);
  expectWithin(result.bias, -2.4, 0.03);
  expectWithin(result.proposal.heldOut.calibratedDb, 0.3, 0.03);
  // 99 % of normal noise lies above −2.33 σ.
  expectWithin(result.proposal.heldOut.suggestedMarginDb, 0.75, 0.1);
});

it("predicts an Es/N0 that is lower by the amplifier's back-off", async () => {
  const backoffDb = 2;
  const symbolRateBaud = 25e6;
  const changes = { link: { modcods: ['16APSK 3/4'], backoffDb: { '16APSK': backoffDb } } };
  desk.setScenario(scenarioInput(changes));
  // The log starts as C/N0 at full power, and Es/N0 = C/N0 − back-off − 10 log Rs.
  const fault = () => -backoffDb - 10 * Math.log10(symbolRateBaud);
  const result = await compared({ changes, days: 1, heading: 'esn0', noise: 0, fault });
  expect(result.quantity).toBe('esn0');
  expectWithin(result.bias, 0, 0.01);
});

it.each([
  [-7, 'cn0DbHz', 'cn0', 0.3, 0.5],
  [45, 'cn0DbHz', 'cn0', 0.3, 0.5],
  [1.5, 'dopplerHz', 'doppler', 20, 0.02],
])('recovers a clock %f s ahead from %s', async (aheadS, term, heading, noise, toleranceS) => {
  const result = await compared({ aheadS, term, heading, noise });
  expect(kinds(result)).toEqual(['timing']);
  expect(result.findings[0].doubt).toMatch(/along-track/);
  expectWithin(result.timeOffsetS, aheadS, toleranceS);
});

it.each([
  ['a loss', -8],
  ['lost lock', null],
])('recovers an obstruction across north from %s, and masks it', async (_, depthDb) => {
  const fault = ({ azimuthDeg, elevationDeg }) =>
    (azimuthDeg > 345 || azimuthDeg < 20) && elevationDeg < 15 ? depthDb : 0;
  const result = await compared({ fault, days: 10 });
  expect(kinds(result)).toEqual(['obstruction']);
  const { obstruction } = result.findings[0];
  expectWithin(obstruction.fromDeg, 345, 5);
  expectWithin(obstruction.toDeg, 380, 5);
  expectWithin(obstruction.topDeg, 15, 1);
  teach({ type: 'mask', obstruction });
  const after = await compareRecord(desk.services, result);
  expect([after.findings, after.leftOut.belowHorizon > 50]).toEqual([[], true]);
});

it('tells a fade on one pass, and a slow decline, from each other', async () => {
  const faded = await compared({
    fault: ({ passNumber, fromPeakS }) => (passNumber === 3 && Math.abs(fromPeakS) < 30 ? -6 : 0),
  });
  expect(kinds(faded)).toEqual(['fade']);
  const declining = await compared({
    days: 21,
    stepS: 10,
    heading: 'esn0',
    fault: ({ day }) => 0.7 - day / 15 - 10 * Math.log10(25e6),
  });
  expect(kinds(declining)).toEqual(['decline']);
  expectWithin(Number(/losing (\S+) dB a week/.exec(declining.findings[0].text)[1]), 7 / 15, 0.03);
  expect(declining.weeks.map(({ medianResidual }) => Math.sign(Math.round(4 * medianResidual)) || 0)).toEqual(
    [1, 0, -1],
  );
});

it('replays the plan: all of it delivered in clear sky, and a planted outage counted', async () => {
  desk.setScenario(scenarioInput());
  const fault = ({ passNumber, fromPeakS }) => (passNumber === 1 && Math.abs(fromPeakS) < 20 ? -30 : 0);
  const { replay } = await compared({ changes: {}, days: 1, stepS: 1, noise: 0, fault });
  const plannedBits = (await desk.schedule()).passes.reduce((sum, { volumeBits }) => sum + volumeBits, 0);
  expect(replay.belowThresholdS).toBe(40);
  expectWithin((replay.deliveredBits + replay.lostBits) / plannedBits, 1, 0.002);
});

it('replays no bits while the receiver is still acquiring', async () => {
  const acquisitionS = 30;
  // EN 302 307 gives QPSK 1/2 0.988858 bits a symbol, and the link sends 25 Mbaud.
  const rateBitsPerS = 0.988858 * 25e6;
  // This link closes from AOS to LOS, so the receiver acquires once in each pass.
  const changes = { link: { eirpDbw: 40, modcods: ['QPSK 1/2'], acquisitionS } };
  desk.setScenario(scenarioInput(changes));
  const { replay, samples, passes } = await compared({ changes, days: 1, stepS: 1, noise: 0 });
  // The log has one reading for each second of each pass.
  const deliveringS = samples - acquisitionS * passes.length;
  expectWithin(replay.deliveredBits / rateBitsPerS, deliveringS, 0.01);
  expect(replay.lostBits).toBe(0);
});

it('puts an accepted calibration in the budget, flags approved plans, and takes it out again', async () => {
  const approved = await desk.act(await desk.highest(), { type: 'approve' });
  const draft = (await desk.schedule()).passes.find(({ state }) => state === 'draft');
  const result = await compared({ fault: ({ elevationDeg }) => -3 + elevationDeg / 30 });
  teach({ type: 'accept', calibration: result.proposal.calibration });
  expectWithin(
    (await desk.again(draft)).peakCn0DbHz - draft.peakCn0DbHz,
    -3 + draft.maxElevationDeg / 30,
    0.1,
  );
  expect(await desk.again(approved)).toMatchObject({
    segments: approved.segments,
    drift: { text: expect.stringMatching(/least margin is now/) },
  });
  expect(await compareRecord(desk.services, result)).toMatchObject({
    findings: [],
    calibrationVersion: 1,
    proposal: { calibration: { version: 2, curve: result.proposal.calibration.curve } },
  });

  const { scenario } = desk.services.workspace.openScenario();
  desk.setScenario({ ...scenario, links: [{ ...scenario.links[0], eirpDbw: 10 }] });
  expectWithin(listCalibrations(desk.services)[0].budgetChangeDb, -2, 0.002);
  desk.setScenario(scenario);
  teach({ type: 'withdraw', version: 1 });
  expect([(await desk.again(draft)).segments, (await desk.again(approved)).drift]).toEqual([
    draft.segments,
    null,
  ]);
  expect(listCalibrations(desk.services)).toMatchObject([
    { isActive: false, calibration: { withdrawn: { by: 'day shift' } } },
  ]);
});

it.each(['level_db', 'power_dbm'])('takes a shape and no level from %s', async (heading) => {
  const { proposal } = await compared({
    heading,
    term: 'carrierDbw',
    fault: ({ elevationDeg }) => 83 + elevationDeg / 20,
  });
  const { biasDb, curve } = proposal.calibration;
  expect(biasDb).toBe(0);
  expectWithin((curve.at(-1)[1] - curve[0][1]) / (curve.at(-1)[0] - curve[0][0]), 1 / 20, 0.005);
  expect(curve[0][1] * curve.at(-1)[1]).toBeLessThan(0);
});

it('takes a geostationary beacon as one pass, with its exceedance curve and every fade in its chart', async () => {
  const set = elementSet({
    noradId: 99002,
    meanMotionRevPerDay: 1.0027,
    inclinationDeg: 0.05,
    eccentricity: 0.0001,
    ascendingNodeDeg: 32,
    bstarPerEarthRadius: 0,
  });
  const changes = { link: { noradId: 99002, modcods: undefined } };
  desk.services.workspace.catalogue.add([set]);
  desk.setScenario(scenarioInput(changes));
  // Down by 9 dB for 2 % of the time, and by 20 dB for one reading.
  const fault = ({ day }) => (Math.abs(day - 1.5) < 2e-5 ? -20 : day > 0.5 && day < 0.54 ? -9 : 0);
  const result = await compared({ set, changes, days: 2, noise: 0.05, fault });
  expect(result.passes).toHaveLength(2);
  const at = (percent) => result.exceedance.find((point) => point.percent === percent);
  expectWithin(at(1).measuredDb, 9, 0.1);
  expectWithin(at(3).measuredDb, 0, 0.2);
  expect(at(0.1).modelDb).toBeGreaterThan(at(1).modelDb);
  const { measured, predicted } = await traceRecord(desk.services, result, listRecords(desk.services)[0]);
  expect(measured.length).toBeLessThan(3100);
  expectWithin(Math.min(...measured.map((value, i) => value - predicted[i])), -20, 0.2);
});

it('says which zone would fit, remembers it for the receiver, and adds nothing twice', async () => {
  const local = (seed) =>
    textFile(String(syntheticLog({ seed, days: 1, aheadS: 7200 }).bytes).replaceAll('Z', ''));
  expect((await previewLog(desk.services, local(1), { mapping: {} })).question).toEqual({
    field: 'timeZone',
    message: expect.stringMatching(/2 h ahead of UTC/),
  });
  const first = await bring(local(1), { timeZone: 'Europe/Berlin' });
  expect([first.outcome, (await bring(local(1))).outcome, (await bring(local(2))).outcome]).toEqual([
    'added',
    'known',
    'added',
  ]);
  expect(await compareRecord(desk.services, { key: first.recordKey })).toMatchObject({
    samples: first.rows,
    leftOut: { repeated: first.rows },
  });
});

it('finds the link by its passes, and asks between two that share them', async () => {
  desk.services.workspace.catalogue.add([elementSet({ noradId: 99002, ascendingNodeDeg: 130 })]);
  const [link] = scenarioInput().links;
  desk.setScenario({ ...scenarioInput(), links: [{ ...link, noradId: 99002 }, link] });
  expect((await previewLog(desk.services, syntheticLog(), { mapping: {} })).linkId).toBe('link-2');
  desk.setScenario({ ...scenarioInput(), links: [link, { ...link, frequencyGhz: 8 }] });
  expect((await previewLog(desk.services, syntheticLog(), { mapping: {} })).question.field).toBe('linkId');
});

it('carries logs, originals included, through a move of the workspace', async () => {
  const { workspace, homeFolder } = desk.services;
  const { key, ...before } = await compared({ days: 1 });
  const bytes = exportWorkspace(workspace, homeFolder);
  workspace.logs.remove(1);
  importWorkspace(workspace, homeFolder, { name: 'moved', bytes }, 0);
  expect(await compareRecord(desk.services, { key })).toEqual(before);
  expect(Buffer.from(workspace.logs.original(1)).equals(syntheticLog({ days: 1 }).bytes)).toBe(true);
});
