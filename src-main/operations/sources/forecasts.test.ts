import { afterEach, beforeEach, expect, it } from 'vitest';
import { fetchForecast } from '../../clients/open-meteo';
import { passReference } from '../../common/pass-reference';
import { readForecast } from '../../formats/forecast-file';
import { DELHI, START_MS, scenarioInput, textFile } from '../../testing/fixtures';
import { forecastReply } from '../../testing/forecast-reply';
import { loopbackServer } from '../../testing/loopback';
import { referenceBytes } from '../../testing/reference-data';
import { freshDesk } from '../../testing/services';
import { expectWithin, itWithReferenceData } from '../../testing/vitest';
import { viewPass } from '../schedule/view-pass';
import { forecastStatus, importForecast, saveWeatherKey, updateForecasts } from './forecasts';

const desk = freshDesk();
const HOUR_MS = 3_600_000;
let server: Awaited<ReturnType<typeof loopbackServer>>;

const serve = async (changes) => {
  server.answer = (_, reply) => reply.end(forecastReply(DELHI, changes));
  desk.clockMs += 61_000;
  await updateForecasts(desk.services, true);
};
const termsOf = async (pass) =>
  Object.fromEntries(
    (await viewPass(desk.services, { ref: passReference(pass) })).terms.map(({ id, value }) => [id, value]),
  );

beforeEach(async () => {
  server = await loopbackServer(() => {});
  desk.services.urls.weather = server.url;
  desk.services.workspace.settings.change({ fetchForecasts: true });
  desk.setScenario(scenarioInput({ weather: { kind: 'forecast' } }));
});
afterEach(() => server.close());

it('sends nothing until it is allowed, and then a coarse position and the key', async () => {
  desk.services.workspace.settings.change({ fetchForecasts: false });
  await updateForecasts(desk.services, false);
  await expect(updateForecasts(desk.services, true)).rejects.toThrow(/sends the stations' positions/);
  expect([server.requests, (await desk.highest()).weather]).toEqual([
    [],
    'the fade exceeded for 1 % of the year, as there is no forecast',
  ]);
  desk.services.workspace.settings.change({ fetchForecasts: true });
  saveWeatherKey(desk.services.homeFolder, 'k3y');
  await serve({});
  await updateForecasts(desk.services, false);
  expect(server.requests).toEqual([
    expect.stringMatching(/^\/v1\/forecast\?latitude=28\.61&longitude=77\.23&.*apikey=k3y$/),
  ]);
});

it('takes rain from the stamp after the pass, and the other values between the stamps', async () => {
  const { tca, aos } = await desk.highest();
  const hour = (Date.parse(tca) - START_MS) / HOUR_MS;
  expect(aos.slice(0, 13)).toBe(tca.slice(0, 13));
  await serve({
    rain: (h) => (h === Math.ceil(hour) ? 1.5 : 9),
    showers: () => 0.5,
    temperature_2m: (h) => h,
  });
  const pass = await desk.highest();
  const terms = await termsOf(pass);
  expect(pass).toMatchObject({
    weatherKind: 'forecast',
    weather: 'forecast rain of 2 mm/h, taken as 6 mm/h for showers',
  });
  expect(terms).toMatchObject({
    rainRateMmPerH: 6,
    rainHeightKm: 4.86,
    pressureHpa: 985,
    integratedVapourKgPerM2: 40,
  });
  expectWithin(terms.temperatureK, 273.15 + hour, 0.25);
  const { showerRange, timesMs } = await viewPass(desk.services, { ref: passReference(pass) });
  expect(
    timesMs.every((_, i) => showerRange[0][i] > terms.esn0Db[i] && terms.esn0Db[i] > showerRange[1][i]),
  ).toBe(true);
});

it.each([
  ['first', 4, 1],
  ['second', 1, 4],
])('plans a pass that spans two hours for the wetter, when that is the %s', async (_, firstMm, secondMm) => {
  const hourOf = (time) => Math.floor((Date.parse(time) - START_MS) / HOUR_MS);
  const spanningPass = async () =>
    (await desk.schedule(70)).passes.find(({ aos, los }) => hourOf(los) === hourOf(aos) + 1);
  const firstHour = hourOf((await spanningPass()).aos);
  // An hour's rain is stamped with its end. The hours outside the pass are wetter still, and must not count.
  const rainMmByStamp = { [firstHour + 1]: firstMm, [firstHour + 2]: secondMm };
  await serve({ rain: (stamp) => rainMmByStamp[stamp] ?? 9 });
  expect((await spanningPass()).weather).toMatch(/^forecast rain of 4 mm\/h/);
});

it('never reads a null as zero, and says what fell back', async () => {
  await serve({ total_column_integrated_water_vapour: () => null, freezing_level_height: () => null });
  expect((await desk.highest()).weather).toBe("a dry forecast, with the climate's vapour and freezing level");
  await serve({ rain: () => null, precipitation: () => null });
  expect(await desk.highest()).toMatchObject({
    weatherKind: 'statistical',
    weather: expect.stringMatching(/no rain value/),
  });
});

it.each([
  [400, 'Cannot initialize WeatherVariable'],
  [429, 'Hourly API request limit exceeded'],
])('keeps the last forecast after a %i, until it is a day old', async (status, reason) => {
  await serve({});
  server.answer = (_, reply) => reply.writeHead(status).end(JSON.stringify({ error: true, reason }));
  desk.clockMs += 4 * HOUR_MS;
  await updateForecasts(desk.services, false);
  await updateForecasts(desk.services, false);
  expect([server.requests.length, forecastStatus(desk.services).stations[0]]).toMatchObject([
    2,
    { isUsable: true, message: expect.stringMatching(`${status}.*${reason}`) },
  ]);
  const tomorrow = async () => (await desk.schedule(20, START_MS + 26 * HOUR_MS)).passes[0].weather;
  expect(await tomorrow()).toBe('a dry forecast');
  desk.clockMs += 22 * HOUR_MS;
  expect(await tomorrow()).toMatch(/more than a day old/);
});

it('gives up on a server that does not answer', async () => {
  await expect(fetchForecast({ url: server.url, silenceMs: 50 }, DELHI, 0)).rejects.toThrow(
    /stopped answering/,
  );
});

it('re-plans drafts and flags approved plans when an imported forecast changes', async () => {
  await serve({});
  const approved = await desk.act(await desk.highest(), { type: 'approve' });
  const draft = (await desk.schedule()).passes.find(({ state }) => state === 'draft');
  expect(() =>
    importForecast(desk.services, textFile(forecastReply({ latitudeDeg: 52, longitudeDeg: 7 }))),
  ).toThrow(/no station is within 50 km/);
  importForecast(desk.services, textFile(forecastReply(DELHI, { rain: () => 8 })));
  expect((await desk.again(draft)).volumeBits).toBeLessThan(draft.volumeBits);
  expect(await desk.again(approved)).toMatchObject({
    segments: approved.segments,
    weather: 'a dry forecast',
    drift: { text: expect.stringMatching(/^With the present forecast/) },
  });
});

itWithReferenceData('reads a real reply, whose times have no zone', () => {
  const forecast = readForecast(
    { name: 'reply', bytes: referenceBytes('services/replies/open-meteo-small.json') },
    0,
  );
  expect(forecast).toMatchObject({
    timesMs: [Date.UTC(2026, 9, 3, 11), Date.UTC(2026, 9, 3, 12)],
    rainMm: [null, null],
    temperatureK: [292.45, 293.15],
  });
});
