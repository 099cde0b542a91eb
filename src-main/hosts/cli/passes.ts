import { fixed } from '../../common/figures';
import { isPartOfName, isWholeName } from '../../common/satellite-names';
import { InputError } from '../../engine/base/input-error';
import type { Satellite } from '../../engine/orbit/elements';
import type { Skipped, Viewpoint } from '../../engine/orbit/passes';
import { parseCatalogueNumber } from '../../formats/elements/record';
import { toSecond } from '../../formats/numbers';
import { quoted } from '../../formats/text';
import { SEARCH_THREADS, searchCatalogue } from '../../operations/schedule/catalogue-passes';
import type { PassReport } from '../../queries/schedule/reports';
import { startJobs } from '../start-jobs';
import { readSatellites, windowFrom, withServices } from './input';
import type { PlaceOptions, WindowOptions } from './options';
import { type Column, print, progress, table, warn } from './output';

interface PassesOptions extends WindowOptions, Partial<PlaceOptions> {
  readonly minElevation?: number;
  readonly satellite?: string[];
}

const PASS_COLUMNS: readonly Column<PassReport>[] = [
  { title: 'Number', cell: (pass) => String(pass.noradId) },
  { title: 'Satellite', cell: (pass) => pass.name, isText: true },
  { title: 'AOS', cell: (pass) => (pass.aosClipped ? 'already up' : toSecond(pass.aos)), isText: true },
  { title: 'TCA', cell: (pass) => toSecond(pass.tca), isText: true },
  { title: 'LOS', cell: (pass) => (pass.losClipped ? 'stays up' : toSecond(pass.los)), isText: true },
  { title: 'Peak °', cell: (pass) => fixed(pass.maxElevationDeg, 1) },
  { title: 'Elements, days', cell: (pass) => fixed(pass.elementsAgeDays, 1) },
];

export function warnOfElements(passes: readonly PassReport[], skipped: readonly Skipped[]): void {
  warn(
    skipped.map(({ noradId, name, reason }) => {
      const isNameEnough = name === String(noradId) || noradId === 0;
      const label = isNameEnough ? name : `${name} (${noradId})`;
      return `${label}: ${reason}`;
    }),
  );
  const stale = passes.filter((pass) => pass.elementsStatus !== 'normal');
  if (stale.length === 0) return;
  const worstDays = stale.reduce((worst, pass) => Math.max(worst, Math.abs(pass.elementsAgeDays)), 0);
  warn([
    `${stale.length} of ${passes.length} passes use elements up to ${worstDays.toFixed(0)} days from their epoch. Nearer ones are more accurate.`,
  ]);
}

/** Matches by number, by whole name, or failing those by part of a name. Case, spaces and hyphens are ignored. */
function pickSatellites(satellites: readonly Satellite[], wanted: string): Satellite[] {
  const noradId = parseCatalogueNumber(wanted);
  const exact = satellites.filter(
    (satellite) => satellite.noradId === noradId || isWholeName(satellite.name, wanted),
  );
  const isNumber = /^\d+$/.test(wanted.trim());
  const found =
    exact.length > 0 || isNumber
      ? exact
      : satellites.filter((satellite) => isPartOfName(satellite.name, wanted));
  if (found.length === 0) {
    throw new InputError(
      `--satellite ${quoted(wanted)} matches nothing in the elements. Give a catalogue number or part of a name.`,
    );
  }
  return found;
}

async function viewpointFrom({
  lat,
  lon,
  altM = 0,
  minElevation,
  elements,
}: PassesOptions): Promise<Viewpoint> {
  if (lat !== undefined && lon !== undefined) {
    return { latitudeDeg: lat, longitudeDeg: lon, altitudeM: altM, minElevationDeg: minElevation ?? 5 };
  }
  if (lat !== undefined || lon !== undefined || elements)
    throw new InputError("Give the station's place with --lat and --lon.");
  const [station] = await withServices(({ workspace }) => workspace.openScenario().scenario.stations);
  process.stderr.write(`Passes over ${station.name}.\n`);
  return { ...station, minElevationDeg: minElevation ?? station.minElevationDeg };
}

export async function passes(options: PassesOptions): Promise<void> {
  const window = windowFrom(options);
  const viewpoint = await viewpointFrom(options);
  const threadCount = options.satellite ? 1 : SEARCH_THREADS;
  const jobs = startJobs(Array(threadCount).fill('findPackedPasses'));
  const all = options.elements
    ? readSatellites(options.elements)
    : await withServices(({ workspace }) => workspace.catalogue.satellites(window));
  const satellites = options.satellite
    ? [...new Set(options.satellite.flatMap((wanted) => pickSatellites(all, wanted)))]
    : all;
  const result = await searchCatalogue(jobs, { satellites, viewpoint, window }, progress('Finding passes'));
  warnOfElements(result.passes, result.skipped);
  print(options, result, () =>
    result.total > 0 ? table(result.passes, PASS_COLUMNS) : 'No pass in this window.',
  );
}
