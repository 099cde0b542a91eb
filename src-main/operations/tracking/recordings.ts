// A recording goes to a file of its own as it comes, so that a crash in mid-pass loses none of it.

import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { bitsText } from '../../common/figures';
import { passReference } from '../../common/pass-reference';
import { errorMessage, InputError } from '../../engine/base/input-error';
import { passSpan } from '../../engine/base/spans';
import { isoTime } from '../../engine/base/units';
import type { Subject } from '../../engine/compare/observe';
import { seriesSpan } from '../../engine/compare/series';
import type { Pairing } from '../../engine/compare/whose-log';
import type { UserFile } from '../../formats/text';
import type { Comparison, ReadLog } from '../../queries/measurements/comparison';
import { locatePass } from '../../queries/schedule/locate-pass';
import type { Flight } from '../../queries/tracking/flight';
import { importLog } from '../measurements/import-log';
import { decide } from '../schedule/decide';
import { workspaceInputs } from '../schedule/workspace-inputs';
import type { Services } from '../services';

/** A file that has not grown for this long belongs to no running tracker. */
const ABANDONED_MS = 2 * 60_000;

const recordingsFolder = ({ homeFolder }: Services): string => join(homeFolder, 'recordings');

const recordingName = (scenarioId: number, { pass, fromMs }: Flight): string =>
  `${isoTime(fromMs).slice(0, 19).replaceAll(':', '')}Z.${scenarioId}.${pass.stationId}.${pass.linkId}.csv`;

export const recordingFile = (name: string, text: string): UserFile => ({
  name,
  bytes: Buffer.from(text, 'latin1'),
});

export function appendRecording(services: Services, scenarioId: number, flight: Flight, text: string): void {
  mkdirSync(recordingsFolder(services), { recursive: true });
  appendFileSync(join(recordingsFolder(services), recordingName(scenarioId, flight)), text, 'latin1');
}

async function importRecording(services: Services, file: UserFile): Promise<number> {
  const [, scenarioId, stationId, linkId] = file.name.split('.');
  const path = join(recordingsFolder(services), file.name);
  try {
    const { rows } = await importLog(services, file, { stationId, linkId, mapping: {} }, Number(scenarioId));
    rmSync(path, { force: true });
    return rows;
  } catch (error) {
    throw new InputError(
      `The recording could not be imported. ${errorMessage(error)} It is kept as ${path}, to import by hand.`,
    );
  }
}

/** Imports what a crash left behind. One that cannot be read stays where it is. */
export async function recoverRecordings(services: Services): Promise<void> {
  const folder = recordingsFolder(services);
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    if (Date.now() - statSync(join(folder, name)).mtimeMs > ABANDONED_MS)
      await importRecording(services, { name, bytes: readFileSync(join(folder, name)) }).catch(() => {});
  }
}

/** A draft that was flown is frozen as it was flown, and the history says that nobody had approved it. */
function markFlown(services: Services, scenarioId: number, { pass }: Flight): void {
  const ref = passReference(pass);
  services.workspace.database.transaction(() => {
    const { decision } = locatePass(workspaceInputs(services, passSpan(ref), scenarioId), ref).contact;
    if (decision?.state === 'flown') return;
    const { id, revision } = decision?.approval
      ? decision
      : decide(services, {
          scenarioId,
          ref,
          revision: decision?.revision ?? 0,
          action: { type: 'approve', fingerprint: pass.fingerprint },
          reason: 'Frozen at LOS: it was flown as a draft',
        });
    decide(services, {
      scenarioId,
      ref: { ...ref, decisionId: id },
      revision,
      action: { type: 'flown' },
      reason: 'Tracked to LOS',
    });
  });
}

export function describeComparison({
  samples,
  quantity,
  bias,
  std,
  errorUnit,
  replay,
  findings,
}: Comparison): string {
  // An uncalibrated level has no absolute scale, so its bias means nothing.
  const biasText = quantity === 'level' ? '' : `${bias.toFixed(1)} ${errorUnit} from the prediction, `;
  return [
    `${samples} readings, ${biasText}with ${std.toFixed(1)} ${errorUnit} of scatter.`,
    replay &&
      `${replay.belowThresholdS.toFixed(0)} s below threshold, ${bitsText(replay.deliveredBits)} delivered.`,
    ...findings.map(({ text }) => text),
  ]
    .filter(Boolean)
    .join(' ');
}

/**
 * Marks the contact as flown, imports its recording and compares it with the prediction. The recording is imported
 * even if the marking fails. Gives the text to show the operator.
 */
export async function storeFinishedContact(
  services: Services,
  scenarioId: number,
  flight: Flight,
  recording: string,
  isComplete: boolean,
): Promise<string> {
  const messages: string[] = [];
  const problems: string[] = [];
  try {
    if (isComplete) markFlown(services, scenarioId, flight);
    messages.push(
      isComplete ? 'Marked as flown.' : 'Not marked as flown, since it was not tracked to its end.',
    );
  } catch (error) {
    problems.push(`It could not be marked as flown. ${errorMessage(error)}`);
  }
  if (recording !== '') {
    const name = recordingName(scenarioId, flight);
    const path = join(recordingsFolder(services), name);
    // The longer copy is used. The file holds more after a restart in mid-pass, and less if the disk was full.
    const fileHoldsMore = existsSync(path) && statSync(path).size > recording.length;
    const file = fileHoldsMore ? { name, bytes: readFileSync(path) } : recordingFile(name, recording);
    try {
      messages.push(`${await importRecording(services, file)} rows are in Measurements.`);
      const question = await prepareComparison(services, scenarioId, flight.pass, file);
      if (question)
        messages.push(
          describeComparison(await services.jobs.run('Comparing', 'computeComparison', question)),
        );
    } catch (error) {
      problems.push(errorMessage(error));
    }
  }
  if (problems.length > 0) throw new InputError([...messages, ...problems].join(' '));
  return messages.join(' ');
}

/**
 * Prepares a recording for comparison. It is read with the mapping of the station's last log of the same layout.
 * Gives undefined if it cannot be read without asking the user.
 */
export async function prepareComparison(
  services: Services,
  scenarioId: number,
  { stationId, linkId }: Pairing,
  file: UserFile,
): Promise<{ subject: Subject; logs: ReadLog[] } | undefined> {
  const savedMappings = services.workspace.logs
    .savedMappings(scenarioId)
    .filter((savedMapping) => savedMapping.stationId === stationId);
  const { log, isSimulated } = await services.jobs.run('Reading the log', 'parseLog', {
    file,
    mapping: {},
    savedMappings,
  });
  return (
    log && {
      subject: { inputs: workspaceInputs(services, seriesSpan(log.series), scenarioId), stationId, linkId },
      logs: [{ ...log, name: file.name, isSimulated }],
    }
  );
}
