import { expect, it } from 'vitest';
import { median } from '../../src-main/engine/base/statistics';
import { scenarioInput } from '../../src-main/testing/fixtures';
import { referencePath } from '../../src-main/testing/reference-data';
import { expectWithin, itWithReferenceData } from '../../src-main/testing/vitest';
import { DELHI_SCENARIO, freshHome, SAMPLE_DAY, SAMPLE_ELEMENTS } from './home';

const home = freshHome();
const words = (text) => text.split(' ');
const ELEMENTS = ['--elements', SAMPLE_ELEMENTS];
const budget = (flags) =>
  home.run('budget', DELHI_SCENARIO, words(`--elevation 10 --orbit-altitude-km 420 ${flags}`));

itWithReferenceData('installs the maps from a folder, and then knows any place', async () => {
  const path = words(
    'attenuation --lat 50.67 --lon 4.61 --alt-m 160 --frequency-ghz 19.7 --elevation 30 --percent 0.01 --diameter-m 1 --json',
  );
  expect((await home.run(path)).stderr).toMatch(/climate install/);
  expect((await home.run('climate', 'install', '--from', home.path)).stderr).toMatch(
    /v1_t_annual\.npz could not be taken.*Nothing was installed/,
  );
  expect((await home.run('climate', 'install', '--from', referencePath('itu/maps'))).code).toBe(0);
  const { rainDb, cloudDb, climate } = (await home.run(path)).json();
  expectWithin(rainDb + cloudDb, 12.64, 0.005);
  expect(climate).toBe('the ITU-R maps');
});

it('solves for a dish, and that dish pinned gives the target', async () => {
  const { solution, modcod } = (
    await budget('--weather 25mm/h --solve diameterM --target marginDb=3 --json')
  ).json();
  const flags = words(
    `--elevation 10 --orbit-altitude-km 420 --weather 25mm/h --pin diameterM=${solution.input} --json`,
  );
  const { terms } = (await home.run('budget', DELHI_SCENARIO, flags, '--modcod', modcod)).json();
  expectWithin(terms.find(({ id }) => id === 'marginDb').value, 3, 1e-6);
});

it('sweeps, and explains what cannot be solved or is not a term', async () => {
  const { points } = (await budget('--sweep eirpDbw=40:60:3 --json')).json().sweep;
  expect(points.map(({ output }) => Math.round(output - points[0].output))).toEqual([0, 10, 20]);
  expect((await budget('--solve efficiency --target marginDb=3')).stdout).toMatch(
    /No solution: no value of Aperture efficiency from 0.01 to 1/,
  );
  expect((await budget('--pin rain=3')).stderr).toMatch(/Did you mean "rainDb"/);
  expect((await budget('--pin efficiency=3')).stderr).toMatch(
    /--pin efficiency: Enter a number from 0.01 to 1/,
  );
});

it('reports risk and availability', async () => {
  const { passes } = (
    await home.run('plan', DELHI_SCENARIO, ELEMENTS, SAMPLE_DAY, '--risk', '--json')
  ).json();
  const pass = passes.find(({ aos }) => aos.includes('T07:10'));
  const dayBits = passes.reduce((sum, { volumeBits }) => sum + volumeBits, 0);
  // Each second is planned for 99.99 %. A whole segment holds a little less often, since rain can worsen during it.
  const failPercents = pass.segments
    .filter(({ modcod }) => modcod)
    .map(({ holdPercent }) => 100 - holdPercent);
  expectWithin(median(failPercents), 0.01, 0.001);
  expect(Math.max(...failPercents)).toBeLessThan(0.02);
  expect(pass.risk.sureBits).toBe(pass.volumeBits);
  const { volumes } = (await home.run('availability', DELHI_SCENARIO, ELEMENTS, SAMPLE_DAY, '--json')).json();
  // The same day, weather and margin as the plan.
  expectWithin(volumes.find((row) => row.availabilityPercent === 99.99).acmDailyBits / dayBits, 1, 0.03);
});

it('repeats simulated weather for a seed, and says that it is simulated', async () => {
  const plan = (seed) => {
    const scenario = scenarioInput({
      link: { noradId: 25544 },
      weather: { kind: 'synthesized', seed, rainyPercent: 100 },
    });
    return home.run('plan', home.write('s.json', scenario), ELEMENTS, SAMPLE_DAY, '--samples', '--json');
  };
  const [first, again, other] = [await plan(1), await plan(1), await plan(2)];
  expect([again.stdout === first.stdout, other.stdout === first.stdout]).toEqual([true, false]);
  expect(first.json().passes.every(({ samples }) => samples[0].rainDb > 0)).toBe(true);
  expect(first.stderr).toMatch(/simulated/);
});

it('writes a report that stands alone and keeps names as text', async () => {
  const scenario = home.write(
    's.json',
    scenarioInput({ station: { name: '<script>alert(1)</script>' }, link: { noradId: 25544 } }),
  );
  const { stdout } = await home.run('report', scenario, ELEMENTS, '--at', '2026-08-17T07:12Z');
  expect(stdout).toContain('ISS (ZARYA) at &lt;script&gt;');
  expect(stdout).toContain('peak 84.4°');
  expect(stdout).not.toMatch(/<script|src=|href=|NaN|undefined/);
});
