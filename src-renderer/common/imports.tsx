import type { ReactElement } from 'react';
import type { ElementImport } from '../../src-main/api/types';
import { api, upload } from './api';
import { setClock } from './app-state';
import { clockNowMs } from './clock';
import { counted, UTC } from './format';
import { goTo } from './navigation';
import { type Notice, notify } from './notices';
import { Store } from './store';
import { FileButton } from './widgets';

const DAY_MS = 86_400_000;

/** Elements far from the clock give poor passes, so offer the clock that suits them. */
export function clockOffer(epochMs: number): Notice['action'] {
  if (Math.abs(epochMs - clockNowMs()) < 3 * DAY_MS) return undefined;
  if (Math.abs(epochMs - Date.now()) < 7 * DAY_MS)
    return { label: 'These are current: go live', run: () => setClock(null) };
  const dayMs = Math.ceil(epochMs / DAY_MS) * DAY_MS;
  return {
    label: `Set the clock to their date, ${UTC.full(dayMs).slice(0, 10)}`,
    run: () => setClock(dayMs),
  };
}

function reportImport(source: string, result: ElementImport): void {
  const bad = result.badRecords > 0 ? ` ${counted(result.badRecords, 'record')} could not be read.` : '';
  notify({
    level: result.problems.length > 0 ? 'caution' : 'normal',
    title: `${source}: ${counted(result.sets, 'element set')} for ${counted(result.satellites, 'satellite')}, ${result.newSets.toLocaleString('en')} new.${bad}`,
    details: result.problems,
    action: clockOffer(result.medianEpochMs),
  });
}

async function importElements(file: File): Promise<void> {
  reportImport(file.name, await upload(api.elements, file));
}

async function importScenario(file: File): Promise<void> {
  const { name } = await upload(api.scenarios.import, file);
  notify({ level: 'normal', title: `Opened "${name}". Your other scenarios are in the list at the top.` });
}

/** Logs that wait for their preview on the Measurements screen. */
export const waitingLogs = new Store<readonly File[]>([]);

export function queueLog(file: File): void {
  waitingLogs.set([...waitingLogs.get(), file]);
  goTo('measurements');
}

export async function importDropped(file: File): Promise<void> {
  // NUL bytes are dropped so that UTF-16 text matches too.
  const start = (await file.slice(0, 8192).text()).replaceAll('\0', '');
  const isScenario = /"(stations|links)"\s*:/.test(start);
  const isTleOrOmm = /^\W*[12] [ \w]{5}[UCS ] |mean[_ ]?motion/im.test(start);
  if (isScenario) await importScenario(file);
  else if (isTleOrOmm) await importElements(file);
  else queueLog(file);
}

export const ImportElementsButton = (): ReactElement => (
  <FileButton label="Import elements…" onFile={importElements} />
);
export const OpenScenarioButton = (): ReactElement => (
  <FileButton label="Open scenario…" onFile={importScenario} />
);
