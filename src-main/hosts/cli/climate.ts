import { termText } from '../../common/figures';
import { LEVELS_PERCENT } from '../../engine/climate/climate';
import type { TaskRunner } from '../../jobs/jobs';
import { runTask } from '../../jobs/tasks';
import { installClimate } from '../../operations/sources/install-climate';
import { climateAt, mapPackPath } from '../../queries/sources/climate';
import { homeFolder } from '../home-folder';
import { serviceUrls } from '../service-urls';
import { type OutputOptions, type PlaceOptions, placeFrom } from './options';
import { print, table } from './output';

/** Ctrl+C cancels: what has been fetched and checked is kept for the next try. */
export async function install(options: OutputOptions & { from?: string }): Promise<void> {
  let shownTenths = 0;
  const onProgress = (share: number): void => {
    if (Math.floor(share * 10) <= shownTenths) return;
    shownTenths = Math.floor(share * 10);
    process.stderr.write(`Installing the maps: ${shownTenths * 10} %\n`);
  };
  const inThisThread: TaskRunner = (name, input, control) => runTask(name, input, control.onProgress);
  await installClimate(homeFolder(), options.from ?? serviceUrls().maps, inThisThread, {
    signal: new AbortController().signal,
    onProgress,
  });
  const path = mapPackPath(homeFolder());
  print(options, { installed: true, path }, () => `The maps are installed, in ${path}.`);
}

export function show(options: OutputOptions & PlaceOptions): void {
  const { typed: _typed, base, baseName, ...figures } = climateAt(homeFolder(), placeFrom(options));
  print(options, { source: base, sourceName: baseName, levelsPercent: LEVELS_PERCENT, ...figures }, () => {
    const rows = table(Object.entries(figures), [
      { title: 'Figure', cell: ([key]) => key, isText: true },
      {
        title: `Value (lists are at ${LEVELS_PERCENT.join(', ')} %)`,
        cell: ([, value]) =>
          [value]
            .flat()
            .map((figure) => termText('', figure))
            .join('  '),
        isText: true,
      },
    ]);
    return `From ${baseName}.\n\n${rows}`;
  });
}
