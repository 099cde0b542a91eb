import { expect, it } from 'vitest';
import { scenarioInput, textFile } from '../testing/fixtures';
import { readScenario, writeScenario } from './scenario-file';

const read = (value) =>
  readScenario(textFile(typeof value === 'string' ? value : JSON.stringify(value, null, 2), 's.json'));

it('fills in the defaults of the design', () => {
  const { stations, links } = read(scenarioInput());
  expect(stations[0].setupS).toBe(60);
  expect(links[0]).toMatchObject({ marginDb: 1.5, minDwellS: 5, priority: 1 });
});

it('reads back what it writes', () => {
  const scenario = read(scenarioInput({ station: { mask: [[10, 5]] }, link: { modcods: ['QPSK 1/2'] } }));
  expect(read(writeScenario(scenario))).toEqual(scenario);
});

it('names the line of an unknown field and suggests the nearest', () => {
  expect(() => read(scenarioInput({ station: { antenna: { diamterM: 2 } } }))).toThrow(
    's.json, line 10, stations[0].antenna.diamterM: This field is not known here. Did you mean "diameterM"?',
  );
  expect(() => read(scenarioInput({ link: { frequencyMHz: 2200 } }))).toThrow(/Did you mean "frequencyGhz"/);
  expect(() => read(scenarioInput({ weather: { kind: 'statistical', percentage: 1 } }))).toThrow(/"percent"/);
});

it.each([
  [{ station: { latitudeDeg: 91 } }, /latitudeDeg: Enter a number from -90 to 90°/],
  [{ station: { antenna: {} } }, /diameter, or the antenna's gain/],
  [{ station: { receiver: undefined } }, /receiver: This is missing/],
  [{ link: { frequencyGhz: 8160 } }, /frequencyGhz: Enter a number from 0.01 to 350 GHz/],
  [{ link: { symbolRateMbaud: undefined } }, /needs a symbol rate/],
  [{ link: { modcods: ['QPSK 1/2', '8PKS 3/4'] } }, /modcods\[1\].*Did you mean "8PSK 3\/4"/],
  [{ weather: { kind: 'sunny' } }, /Choose the kind/],
])('says how to mend %j', (changes, message) => {
  expect(() => read(scenarioInput(changes))).toThrow(message);
});

it('refuses broken JSON, a repeated key and endless nesting', () => {
  expect(() => read('{\n"stations": [\n')).toThrow(/line 3: not valid JSON/);
  expect(() => read('{"links": [],\n"links": []}')).toThrow(/line 2: "links" is given twice/);
  expect(() => read(`{"a":${'['.repeat(100_000)}`)).toThrow(/nested/);
});
