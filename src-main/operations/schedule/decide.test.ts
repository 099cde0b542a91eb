import { expect, it } from 'vitest';
import { passReference } from '../../common/pass-reference';
import { elementSet, scenarioInput } from '../../testing/fixtures';
import { freshDesk } from '../../testing/services';
import { StaleEdit } from '../../workspace/scenarios';
import { exportWorkspace, importWorkspace } from '../../workspace/transfer';
import { decide } from './decide';
import { viewPass } from './view-pass';

const desk = freshDesk();
const add = (override) => ({ type: 'add', override });
const SLOW = add({ kind: 'force', modcod: 'QPSK 1/4', fromS: -20, toS: 20 });
const RASH = add({ kind: 'force', modcod: '32APSK 9/10', toS: -120 });
const scenario = (changes = {}) => scenarioInput({ ...changes, link: { eirpDbw: 12, ...changes.link } });
const historyOf = (pass) => desk.services.workspace.decisions.history(pass.decisionId).toReversed();
const nearPeak = (pass) => pass.segments.find(({ start, end }) => start <= pass.tca && pass.tca < end);

it('undoes, redoes and reverts, and keeps the history of it all', async () => {
  const computed = await desk.highest();
  const slow = await desk.act(computed, SLOW, 'modem test');
  expect(slow.volumeBits).toBeLessThan(slow.computedVolumeBits);
  const undone = await desk.act(slow, { type: 'undo' });
  const redone = await desk.act(undone, { type: 'redo' });
  const reverted = await desk.act(redone, { type: 'revert' });
  const restored = await desk.act(reverted, { type: 'undo' });
  expect([undone, redone, reverted, restored].map((pass) => pass.segments)).toEqual(
    [computed, slow, computed, slow].map((pass) => pass.segments),
  );
  expect(historyOf(restored)).toHaveLength(5);
  expect(historyOf(restored)[0]).toEqual({
    atMs: desk.clockMs,
    who: 'day shift',
    what: 'Force QPSK 1/4 from TCA − 20 s to TCA + 20 s',
    why: 'modem test',
  });
});

it('wants a reason before it approves an override below the margin, and then freezes the plan', async () => {
  const rash = await desk.act(await desk.highest(), RASH);
  expect(rash.breach).toBe('below-zero');
  await expect(desk.act(rash, { type: 'approve' })).rejects.toThrow(/Give a reason/);
  const approved = await desk.act(rash, { type: 'approve' }, 'threshold trial');
  expect(approved).toMatchObject({
    state: 'approved',
    drift: null,
    segments: rash.segments,
    overrides: [{ reason: 'threshold trial' }],
    approval: { by: 'day shift' },
  });
  await expect(desk.act(approved, SLOW)).rejects.toThrow(/frozen/);
  await expect(desk.act(approved, { type: 'flown' })).rejects.toThrow(/has not begun/);
  desk.clockMs = Date.parse(approved.los);
  expect((await desk.act(approved, { type: 'flown' })).state).toBe('flown');
});

it('refuses a stale edit and an approval of a plan that has changed', async () => {
  const seen = await desk.highest();
  const edited = await desk.act(seen, SLOW);
  await expect(desk.act(seen, RASH)).rejects.toThrow(StaleEdit);
  desk.delay(30);
  await expect(desk.act(edited, { type: 'approve' })).rejects.toThrow(/plan has changed/);
  expect((await desk.again(seen)).overrides).toHaveLength(1);
});

it("moves a draft's override with the time of closest approach", async () => {
  const before = await desk.act(await desk.highest(), SLOW);
  desk.delay(300);
  const after = await desk.again(before);
  expect(Date.parse(after.tca) - Date.parse(before.tca)).toBeGreaterThan(280_000);
  expect(nearPeak(after).modcod).toBe('QPSK 1/4');
  expect(Math.abs(Date.parse(nearPeak(after).start) - Date.parse(after.tca) + 20_000)).toBeLessThanOrEqual(
    500,
  );
});

it('leaves an approved plan as it is, flags the difference, and approves it again on request', async () => {
  const approved = await desk.act(await desk.act(await desk.highest(), SLOW), { type: 'approve' });
  desk.delay(40);
  const flagged = await desk.again(approved);
  expect(flagged).toMatchObject({
    aos: approved.aos,
    segments: approved.segments,
    elementsEpoch: approved.elementsEpoch,
  });
  expect(flagged.drift.text).toMatch(
    /^With the new elements, AOS is (39|40|41) s later.*least margin is now/,
  );
  const { plan } = await viewPass(desk.services, { ref: passReference(flagged), wantsPresent: true });
  const again = await desk.act(flagged, { type: 'approve', fingerprint: plan.fingerprint });
  expect(again).toMatchObject({ aos: plan.aos, drift: null, overrides: [{ modcod: 'QPSK 1/4' }] });
  expect(
    desk.services.workspace.database.all('SELECT id FROM history WHERE approval IS NOT NULL'),
  ).toHaveLength(2);

  desk.setScenario(scenario({ link: { eirpDbw: 10 } }));
  expect((await desk.again(again)).drift).toMatchObject({
    minMarginNowDb: expect.closeTo(-0.5, 1),
    text: expect.stringMatching(/^With the present settings/),
  });
});

it('flags nothing when only a name changes', async () => {
  const approved = await desk.act(await desk.highest(), { type: 'approve' });
  desk.setScenario(scenario({ station: { name: 'New Delhi' } }));
  expect((await desk.again(approved)).drift).toBeNull();
});

it('flags a change of frequency, even one too small to change the margin', async () => {
  const approved = await desk.act(await desk.highest(), { type: 'approve' });
  // 1 MHz more at 20 GHz adds only 0.0004 dB of path loss, but the receiver would be tuned wrongly.
  desk.setScenario(scenario({ link: { frequencyGhz: 20.001 } }));
  expect(await desk.again(approved)).toMatchObject({
    frequencyGhz: 20,
    drift: { text: 'With the present settings, the link is now 20.001 GHz rhcp, roll-off 0.2.' },
  });
});

it('shows a decision whose pass has vanished, and applies it again when the pass returns', async () => {
  const draft = await desk.act(await desk.highest(), SLOW);
  desk.setScenario(scenario({ station: { minElevationDeg: 89.9 } }));
  expect((await desk.schedule()).orphans).toMatchObject([
    { aos: draft.aos, overrides: [{ modcod: 'QPSK 1/4' }] },
  ]);
  decide(desk.services, {
    scenarioId: 1,
    ref: passReference(draft),
    revision: draft.revision,
    action: { type: 'set-aside' },
  });
  expect((await desk.schedule()).orphans).toEqual([]);
  desk.setScenario(scenario());
  expect((await desk.again(draft)).segments).toEqual(draft.segments);
});

it('keeps an approved plan, whole, after its link is removed', async () => {
  const approved = await desk.act(await desk.highest(), { type: 'approve' });
  desk.setScenario({ ...scenario(), links: [] });
  const { passes } = await desk.schedule();
  expect(passes).toMatchObject([{ segments: approved.segments, drift: { isGone: true } }]);
  expect((await viewPass(desk.services, { ref: passReference(passes[0]) })).plan.volumeBits).toBe(
    approved.volumeBits,
  );
});

it('does not approve two contacts that conflict', async () => {
  desk.services.workspace.catalogue.add([elementSet({ noradId: 99002, meanAnomalyDeg: -15 })]);
  desk.setScenario({
    ...scenario(),
    links: [scenario().links[0], { ...scenario().links[0], noradId: 99002 }],
  });
  const first = await desk.act(await desk.highest(), { type: 'approve' });
  const rival = await desk.again({ ...first, linkId: first.linkId === 'link-1' ? 'link-2' : 'link-1' });
  expect(rival.reason).toMatch(/which is approved/);
  await expect(desk.act(rival, { type: 'approve' })).rejects.toThrow(/conflicts with an approved contact/);
});

it("makes an override a rule for the link's later passes only", async () => {
  const [first, second] = (await desk.schedule(48)).passes;
  await desk.act(await desk.act(second, add({ kind: 'cap', modcod: 'QPSK 1/2' })), {
    type: 'make-rule',
    index: 0,
  });
  const passes = (await desk.schedule(48)).passes;
  expect(passes.map(({ overrides }) => overrides.map(({ isRule }) => isRule))).toEqual([
    [],
    [false],
    ...passes.slice(2).map(() => [true]),
  ]);
  expect(passes[0].segments).toEqual(first.segments);
  expect(
    Math.max(...passes.slice(1).flatMap(({ segments }) => segments.map(({ rateMbps }) => rateMbps))),
  ).toBeCloseTo(0.988858 * 25, 4);
});

it('carries every decision through an export and import of the workspace, and refuses a damaged one', async () => {
  const { workspace, homeFolder } = desk.services;
  const approved = await desk.act(await desk.act(await desk.highest(), SLOW), { type: 'approve' });
  const bytes = exportWorkspace(workspace, homeFolder);
  const reopened = await desk.act(approved, { type: 'reopen' });
  expect(() =>
    importWorkspace(workspace, homeFolder, { name: 'cut.sqlite', bytes: bytes.subarray(0, 9000) }, 0),
  ).toThrow(/cut\.sqlite is damaged/);
  expect((await desk.again(approved)).state).toBe('draft');
  importWorkspace(workspace, homeFolder, { name: 'whole.sqlite', bytes }, 0);
  expect(await desk.again(approved)).toEqual({ ...approved, revision: expect.any(Number) });
  expect(historyOf(approved)).toHaveLength(2);
  await expect(desk.act(reopened, { type: 'flown' })).rejects.toThrow(StaleEdit);
});
