import { isoTime, MS_PER_DAY, toDb, type UtcMs } from '../../engine/base/units';
import { siteClimate } from '../../engine/climate/site-climate';
import { isBehind } from '../../engine/compare/obstructions';
import { simulateReadings } from '../../engine/compare/simulate';
import { findPasses } from '../../engine/orbit/passes';
import { readDelimited } from '../../formats/logs/delimited';
import { readLog } from '../../formats/logs/read-log';
import { sha256Hex } from '../../queries/measurements/parse-log';
import type { Workspace } from '../../workspace/workspace';
import { storeLog } from './import-log';

const DAYS = 6;
const STEP_MS = 4000;
const BIAS_DB = -1.2;
const TREES = { fromDeg: 335, toDeg: 355, topDeg: 14, passes: 0 };

/** A log of the open scenario's first link from our own channel model, with two faults planted for the screen to find. */
export function addSampleLog(workspace: Workspace, endMs: UtcMs): void {
  const {
    id,
    scenario: {
      stations: [station],
      links: [link],
    },
  } = workspace.openScenario();
  const window = { fromMs: endMs - DAYS * MS_PER_DAY, toMs: endMs };
  const setup = {
    station,
    link,
    climate: siteClimate(station),
    weather: { kind: 'synthesized', seed: 1, rainyPercent: 20 },
  } as const;
  const rows = findPasses(
    workspace.catalogue.satellites(window, [link.noradId]),
    station,
    window,
  ).passes.flatMap((pass) => {
    const { track, cn0DbHz } = simulateReadings(setup, pass, STEP_MS, 0.25);
    return Array.from(track.timeMs, (timeMs, i) =>
      isBehind(TREES, track.azimuthDeg[i], track.elevationDeg[i])
        ? `${isoTime(timeMs)},,0`
        : `${isoTime(timeMs)},${(cn0DbHz[i] + BIAS_DB - toDb((link.symbolRateMbaud ?? 1) * 1e6)).toFixed(2)},1`,
    );
  });
  const text = [
    '# Simulated by Skymargin. No receiver measured this.',
    'time,esn0_db,lock',
    ...rows,
    '',
  ].join('\n');
  const file = { name: 'simulated-aqua.csv', bytes: new TextEncoder().encode(text) };
  const log = readLog(readDelimited(text, file.name), file.name, {});
  storeLog(
    workspace,
    id,
    { stationId: station.id, linkId: link.id },
    file,
    { log, sha256: sha256Hex(file.bytes), layout: 'sample', isSimulated: true },
    endMs,
  );
}
