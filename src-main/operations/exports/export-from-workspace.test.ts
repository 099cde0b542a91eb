import { XMLParser, XMLValidator } from 'fast-xml-parser';
import ICAL from 'ical.js';
import Papa from 'papaparse';
import { beforeEach, expect, it } from 'vitest';
import { passReference } from '../../common/pass-reference';
import { lookAngles, observerAt } from '../../engine/orbit/look-angles';
import { loadTrajectory } from '../../engine/orbit/orbit-sources';
import { EXPORT_KINDS } from '../../queries/exports/export-schedule';
import { linkReport, passSheet } from '../../queries/exports/link-report';
import { DELHI, elementSet, hoursFrom, START_MS, scenarioInput } from '../../testing/fixtures';
import { freshDesk } from '../../testing/services';
import { expectWithin } from '../../testing/vitest';
import { viewPass } from '../schedule/view-pass';
import { exportFromWorkspace } from './export-from-workspace';

const desk = freshDesk();
const NAME = '=HYPERLINK("x"); <b>Très, & loin</b> \\ 地上局 '.repeat(2).trim();
beforeEach(() =>
  desk.setScenario(scenarioInput({ station: { name: NAME }, link: { eirpDbw: 20, pilots: true } })),
);

const exported = (kind, more = {}) =>
  exportFromWorkspace(desk.services, { kind, window: hoursFrom(START_MS, 24), ...more });
const rowsOf = async (kind, more) =>
  Papa.parse(await exported(kind, more), { header: true, skipEmptyLines: true }).data;
const events = async () =>
  new ICAL.Component(ICAL.parse(await exported('schedule-ics')))
    .getAllSubcomponents('vevent')
    .map((event) => new ICAL.Event(event));
const statusOf = (event) => event.component.getFirstPropertyValue('status');

it('writes a calendar that another parser reads back', async () => {
  await desk.act(await desk.highest(), { type: 'approve' });
  const contacts = (await desk.schedule()).passes.filter(({ scheduled }) => scheduled);
  const read = await events();
  expect(read.map((event) => [event.summary, statusOf(event)])).toEqual(
    contacts.map(({ state }) => [`TEST at ${NAME}`, state === 'draft' ? 'TENTATIVE' : 'CONFIRMED']),
  );
  for (const [i, event] of read.entries())
    expectWithin(event.startDate.toUnixTime() * 1000, Date.parse(contacts[i].aos), 999);
});

it('keeps each UID when passes move, and cancels a contact that is withdrawn', async () => {
  const before = await events();
  desk.delay(120);
  desk.clockMs += 5000;
  const skipped = await desk.act(await desk.highest(), { type: 'choose', choice: 'skip' });
  const after = await events();
  expect(after.map(({ uid }) => uid).sort()).toEqual(before.map(({ uid }) => uid).sort());
  expect(
    after.filter((event) => statusOf(event) === 'CANCELLED').map((event) => event.startDate.toUnixTime()),
  ).toEqual([Math.floor(Date.parse(skipped.aos) / 1000)]);
  expect(after[0].sequence).toBeGreaterThan(before[0].sequence);
  expect((await desk.schedule()).orphans).toEqual([]);
});

it('writes the MODCOD table with PLS codes, and no formula', async () => {
  const pass = await desk.act(await desk.highest(), {
    type: 'add',
    override: { kind: 'force', modcod: 'QPSK 1/2', fromS: 0 },
  });
  const rows = await rowsOf('modcods-csv', { ref: passReference(pass) });
  expect(rows.map(({ start, end }) => [start, end])).toEqual(
    pass.segments.map(({ start, end }) => [start, end]),
  );
  expect(rows.at(-1)).toMatchObject({
    station: `'${NAME}`,
    modcod: 'QPSK 1/2',
    pilots: 'true',
    plsCode: '17',
    state: 'draft',
  });
  const [contact] = JSON.parse(await exported('modcods-json', { ref: passReference(pass) })).contacts;
  expect([contact.station, contact.uid, contact.segments.at(-1).plsCode]).toEqual([NAME, rows[0].uid, 17]);
});

it('exports an approved plan as it was approved, and only those if asked', async () => {
  await expect(exported('schedule-csv', { approvedOnly: true })).rejects.toThrow(/no approved contact/);
  const approved = await desk.act(await desk.highest(), { type: 'approve' });
  const before = await rowsOf('pointing-csv', { approvedOnly: true });
  const modcodsBefore = await rowsOf('modcods-csv', { approvedOnly: true });
  desk.delay(60);
  expect(await rowsOf('modcods-csv', { approvedOnly: true })).toEqual(
    modcodsBefore.map((row) => ({ ...row, warning: expect.stringMatching(/AOS is \d+ s later/) })),
  );
  expect(await rowsOf('schedule-csv', { approvedOnly: true })).toMatchObject([
    { start: approved.aos, approvedBy: 'day shift', notes: expect.stringMatching(/AOS is \d+ s later/) },
  ]);
  const last = before.at(-1);
  expect(Number(last.dopplerHz)).toBeLessThan(-300_000);
  expectWithin(Number(last.receiveFrequencyHz), 20e9 * (1 - last.rangeRateKmPerS / 299_792.458), 2);
});

it('transmits low to an approaching satellite and high to a receding one', async () => {
  const uplinkHz = 2e9;
  const lightKmPerS = 299_792.458;
  const uplink = {
    frequencyGhz: uplinkHz / 1e9,
    maxPowerDbw: 20,
    gOverTDbPerK: -30,
    bitRateMbps: 0.1,
    requiredEbN0Db: 10,
  };
  desk.setScenario(scenarioInput({ link: { uplink } }));
  const rows = await rowsOf('pointing-csv', { ref: passReference(await desk.highest()) });
  const rising = rows[0];
  const setting = rows.at(-1);
  // Near the horizon the range changes by more than 6 km/s, which is 40 kHz at 2 GHz.
  expect(Number(rising.transmitFrequencyHz)).toBeLessThan(uplinkHz - 40_000);
  expect(Number(setting.transmitFrequencyHz)).toBeGreaterThan(uplinkHz + 40_000);
  for (const { transmitFrequencyHz, rangeRateKmPerS } of [rising, setting]) {
    const arrivingHz = Number(transmitFrequencyHz) * (1 - Number(rangeRateKmPerS) / lightKmPerS);
    expectWithin(arrivingHz, uplinkHz, 2);
  }
});

it('writes well-formed XML with day-of-year times, and a pass sheet with no markup from names', async () => {
  const xml = await exported('schedule-xml');
  expect(XMLValidator.validate(xml)).toBe(true);
  const { scheduledActivity } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' }).parse(xml)
    .simpleSchedule.scheduledPackage;
  const [first] = (await desk.schedule()).passes.filter(({ scheduled }) => scheduled);
  expect(scheduledActivity[0]).toMatchObject({
    siteRef: NAME,
    beginningOfTrack: `2026-229${first.aos.slice(10)}`,
    activityStatus: 'TENTATIVE',
  });
  const sheet = passSheet(await viewPass(desk.services, { ref: passReference(first) }));
  expect(sheet).toContain('&lt;b&gt;Très');
  expect(sheet).not.toContain('<b>Très');
});

it("begins an XML activity the station's set-up time before its track", async () => {
  const setupS = 300;
  desk.setScenario(scenarioInput({ station: { setupS } }));
  const pass = await desk.highest();
  const xml = await exported('schedule-xml', { ref: passReference(pass) });
  const { scheduledActivity } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' }).parse(xml)
    .simpleSchedule.scheduledPackage;
  // Day 229 of 2026 is 17 August.
  const timeMs = (dayOfYearTime) => Date.parse(dayOfYearTime.replace('2026-229', '2026-08-17'));
  expect(timeMs(scheduledActivity.beginningOfTrack)).toBe(Date.parse(pass.aos));
  expect(timeMs(scheduledActivity.beginningOfActivity)).toBe(Date.parse(pass.aos) - 1000 * setupS);
});

it("shows an override's problem in every export", async () => {
  const rules = [{ kind: 'force', modcod: 'QPSK 1/2', symbolRateMbaud: 10 }];
  desk.setScenario(scenarioInput({ link: { eirpDbw: 20, rules } }));
  const problem = /NOT APPLIED: Force QPSK 1\/2 at 10 Mbaud.*cannot send this MODCOD at this symbol rate/;
  for (const kind of EXPORT_KINDS) {
    const warnings = [];
    const text = await exportFromWorkspace(
      desk.services,
      { kind, window: hoursFrom(START_MS, 24), stepMs: 60_000 },
      (lines) => warnings.push(...lines),
    );
    // A calendar folds its long lines.
    expect(text.replaceAll('\r\n ', ''), kind).toMatch(problem);
    expect(warnings[0], kind).toMatch(problem);
  }
  const view = await viewPass(desk.services, { ref: passReference(await desk.highest()) });
  expect(passSheet(view)).toMatch(problem);
  expect(linkReport(view)).toMatch(problem);
});

it('points an approved contact from the newest orbit', async () => {
  const approved = await desk.act(await desk.highest(), { type: 'approve' });
  desk.delay(90);
  const rows = await rowsOf('pointing-csv', { approvedOnly: true });
  const newest = loadTrajectory({ set: elementSet({ epochMs: START_MS + 90_000 }) });
  for (const { time, azimuthDeg, elevationDeg, warning } of rows) {
    const look = lookAngles(observerAt(DELHI), newest.stateAt(Date.parse(time)));
    expectWithin(Number(azimuthDeg), look.azimuthDeg, 0.001);
    expectWithin(Number(elevationDeg), look.elevationDeg, 0.001);
    expect(warning).toMatch(/^Check the approved plan/);
  }
  expectWithin(Date.parse(rows[0].time) - Date.parse(approved.aos), 90_000, 5000);
});

it('writes only the contacts that a filter leaves, and cancels none of the others', async () => {
  await events();
  const { stationId, linkId, aos } = await desk.highest();
  const only = [{ stationId, linkId, aosMs: Date.parse(aos) }];
  expect(await rowsOf('schedule-csv', { only })).toMatchObject([{ aos }]);
  expect((await exported('schedule-ics', { only })).match(/^STATUS:\w+/gm)).toEqual(['STATUS:TENTATIVE']);
  await expect(exported('schedule-csv', { only: [] })).rejects.toThrow(/among those shown/);
});

it('prints a day sheet in local days, with names as text', async () => {
  const { aos } = await desk.highest();
  const page = await exported('day-sheet-html', { timeZone: 'Asia/Kolkata' });
  // That pass is just before midnight UTC, and India is five and a half hours ahead.
  const local = new Date(Date.parse(aos) + 5.5 * 3_600_000).toISOString();
  const [first, second] = page.split('<section class="page">').slice(1);
  expect([first.includes('2026-08-17 (Asia/Kolkata)'), second.includes('2026-08-18 (Asia/Kolkata)')]).toEqual(
    [true, true],
  );
  expect(second).toContain(local.slice(11, 19));
  expect(page).not.toContain('<b>');
});
