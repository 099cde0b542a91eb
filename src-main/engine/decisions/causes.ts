import { forecastInForce, type LinkSetup } from '../budget/link-setup';
import { isSameOrbit } from '../orbit/orbit-sources';
import type { PassPlan } from '../pass/pass-plan';
import { activeCalibration } from '../scenario/calibration';
import { describeWeather } from '../scenario/weather';

/** None of these reaches the plan of a pass, or else each is named as a cause of its own. */
const NOT_SETTINGS = new Set([
  'id',
  'name',
  'site',
  'maintenance',
  'setupS',
  'receivers',
  'radio',
  'priority',
  'calibrations',
  'rules',
]);

const UNITS: readonly (readonly [suffix: string, unit: string])[] = [
  ['DbPerK', ' dB/K'],
  ['DegPerS', '°/s'],
  ['MmPerH', ' mm/h'],
  ['Dbw', ' dBW'],
  ['Dbi', ' dBi'],
  ['Db', ' dB'],
  ['Deg', '°'],
  ['Ghz', ' GHz'],
  ['Mhz', ' MHz'],
  ['Mbaud', ' Mbaud'],
  ['Mbps', ' Mbit/s'],
  ['M', ' m'],
  ['K', ' K'],
  ['S', ' s'],
];

/** The field's own words for those names that do not turn into them by themselves. */
const WORDS: Readonly<Record<string, string>> = {
  eirp: 'EIRP',
  gOverT: 'G/T',
  modcods: 'MODCODs',
  requiredEbN0: 'required Eb/N0',
  margin: 'required margin',
  minElevation: 'minimum elevation',
  minDwell: 'least dwell',
  mask: 'horizon mask',
};

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Such as "antenna diameter (1.2 m to 1 m)". */
function describeSetting(owner: string, key: string, before: unknown, after: unknown): string {
  const [suffix, unit] = UNITS.find(([ending]) => key.endsWith(ending)) ?? ['', ''];
  const stem = key.slice(0, key.length - suffix.length);
  const words = WORDS[stem] ?? stem.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  const name = owner ? `${owner} ${words}` : words;
  if ([before, after].some((value) => typeof value === 'object')) return name;
  const shown = (value: unknown): string => (value === undefined ? 'not set' : `${value}${unit}`);
  return `${name} (${shown(before)} to ${shown(after)})`;
}

function changedSettings(owner: string, before: object, after: object): string[] {
  const then: Record<string, unknown> = { ...before };
  const now: Record<string, unknown> = { ...after };
  return Object.keys({ ...then, ...now }).flatMap((key) => {
    const old = then[key];
    const present = now[key];
    if (NOT_SETTINGS.has(key) || isSame(old, present)) return [];
    if (isRecord(old) && isRecord(present)) return changedSettings(key, old, present);
    return describeSetting(owner, key, old, present);
  });
}

/** Why today's prediction differs from the approved one, as phrases such as "new elements". */
export function findCauses(
  then: Pick<PassPlan, 'setup' | 'pass'>,
  now: Pick<PassPlan, 'setup' | 'pass'>,
): string[] {
  const before = then.setup;
  const after = now.setup;
  const settings = [
    ...changedSettings('', before.station, after.station),
    ...changedSettings('', before.link, after.link),
  ];
  const hasNewForecast = !isSame(forecastInForce(before), forecastInForce(after));
  const calibration = ({ station, link }: LinkSetup): number | undefined =>
    activeCalibration(station, link)?.version;
  const causes = [
    !isSameOrbit(now.pass, then.pass) && 'new elements',
    hasNewForecast && 'a new forecast',
    !hasNewForecast &&
      !isSame(before.weather, after.weather) &&
      `the weather case (now ${describeWeather(after.weather)})`,
    calibration(before) !== calibration(after) && 'a change of calibration',
    ...settings,
    settings.length === 0 && !isSame(before.climate, after.climate) && "the site's climate",
    !isSame(before.interferers, after.interferers) && 'new elements of other satellites',
  ];
  return causes.filter((cause) => cause !== false);
}
