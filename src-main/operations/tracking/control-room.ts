import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import { InputError } from '../../engine/base/input-error';
import { median } from '../../engine/base/statistics';
import type { UtcMs } from '../../engine/base/units';
import { isRatio, isShift } from '../../engine/compare/series';
import { stationById } from '../../engine/scenario/scenario';
import { flightWindow } from '../../queries/tracking/flight';
import { workspaceInputs } from '../schedule/workspace-inputs';
import type { Services } from '../services';
import { appendRecording, prepareComparison, recordingFile, storeFinishedContact } from './recordings';
import { Tracker, type TrackerSetup, type TrackerStatus } from './tracker';

export type DeviceConnections = Pick<
  TrackerSetup,
  'rotatorAddress' | 'radioAddress' | 'followPath' | 'onEvent'
>;

/** Sets a tracker up from the workspace. With `rehearseFromMs`, it runs on a clock of its own and stores nothing. */
export function workspaceTrackerSetup(
  services: Services,
  scenarioId: number,
  stationId: string,
  hookup: DeviceConnections,
  rehearseFromMs?: UtcMs,
): TrackerSetup {
  const { workspace, jobs } = services;
  const offsetMs = rehearseFromMs === undefined ? 0 : rehearseFromMs - services.nowMs();
  const nowMs = (): UtcMs => services.nowMs() + offsetMs;
  const windowNow = (): ReturnType<typeof flightWindow> =>
    flightWindow(nowMs(), workspace.settings.read().windowHours);
  const storing: Pick<TrackerSetup, 'onRecorded' | 'onLanded'> = {
    onRecorded: (flight, text) => appendRecording(services, scenarioId, flight, text),
    onLanded: (flight, recording, isComplete) =>
      storeFinishedContact(services, scenarioId, flight, recording, isComplete),
  };
  const rehearsing = { onLanded: async () => 'This was a rehearsal, so nothing is stored.' };
  return {
    ...hookup,
    ...(rehearseFromMs === undefined ? storing : rehearsing),
    nowMs,
    station: () => stationById(workspace.scenarios.get(scenarioId).scenario, stationId),
    version: () => `${workspace.version()} ${windowNow().fromMs}`,
    nextFlight: (afterMs) =>
      jobs.run('Planning', 'nextFlight', {
        inputs: workspaceInputs(services, windowNow(), scenarioId),
        window: windowNow(),
        stationId,
        afterMs,
      }),
  };
}

export interface ArmRequest {
  readonly stationId: string;
  readonly usesRotator: boolean;
  readonly usesRadio: boolean;
  readonly followHandle?: string;
  readonly rehearseFromMs?: UtcMs;
}

export interface StationTracking extends TrackerStatus {
  readonly scenarioId: number;
  readonly stationId: string;
  readonly station: string;
  readonly isRehearsal: boolean;
}

export interface TrackingView {
  readonly stations: readonly StationTracking[];
  readonly followable: readonly { readonly handle: string; readonly name: string }[];
  readonly canPickFile: boolean;
}

/** The measured level less the clear-sky prediction, for the contact under way. */
export interface LiveLevels {
  readonly timesMs: readonly UtcMs[];
  readonly residualDb: readonly (number | null)[];
  /** True if the level has no absolute scale. The residuals are then shifted so that their median is zero. */
  readonly isRelative: boolean;
}

type ArmedStation = Pick<StationTracking, 'scenarioId' | 'stationId' | 'station' | 'isRehearsal'> & {
  readonly tracker: Tracker;
  readonly addresses: readonly string[];
};

/** The app's trackers. None outlives the process, so nothing is ever armed at a start. */
export class ControlRoom {
  #entries: ArmedStation[] = [];
  /** The page knows a file only by its handle. */
  readonly #paths = new Map<string, string>();

  constructor(
    private readonly services: Services,
    private readonly askForFile?: () => Promise<string | undefined>,
  ) {}

  offerFile(path: string): string {
    const handle = randomUUID();
    this.#paths.set(handle, path);
    return handle;
  }

  async pickFile(): Promise<string | undefined> {
    const path = await this.askForFile?.();
    return path && this.offerFile(path);
  }

  view(): TrackingView {
    return {
      stations: this.#entries.map(({ tracker, addresses: _addresses, ...entry }) => ({
        ...entry,
        ...tracker.status,
      })),
      followable: [...this.#paths].map(([handle, path]) => ({ handle, name: basename(path) })),
      canPickFile: this.askForFile !== undefined,
    };
  }

  arm({ stationId, usesRotator, usesRadio, followHandle, rehearseFromMs }: ArmRequest): void {
    const { id: scenarioId, scenario } = this.services.workspace.openScenario();
    const { name, rotator, radio } = stationById(scenario, stationId);
    const hookup = {
      rotatorAddress: usesRotator ? rotator?.address : undefined,
      radioAddress: usesRadio ? radio?.address : undefined,
      followPath: this.#paths.get(followHandle ?? ''),
    };
    const addresses = [hookup.rotatorAddress, hookup.radioAddress].filter((address) => address !== undefined);
    if (addresses.length === 0 && !hookup.followPath)
      throw new InputError(
        "Choose a rotator, a radio or a log to follow. The addresses are in the station's settings.",
      );
    const isSame = (entry: ArmedStation): boolean =>
      entry.scenarioId === scenarioId && entry.stationId === stationId;
    const rival = this.#entries.find(
      (entry) =>
        entry.tracker.status.phase !== 'stopped' &&
        (isSame(entry) || entry.addresses.some((address) => addresses.includes(address))),
    );
    if (rival) throw new InputError(`${rival.station} is already armed with this hardware. Stop it first.`);
    const tracker = new Tracker(
      workspaceTrackerSetup(this.services, scenarioId, stationId, hookup, rehearseFromMs),
    );
    this.#entries = [
      ...this.#entries.filter((entry) => !isSame(entry)),
      { scenarioId, stationId, station: name, isRehearsal: rehearseFromMs !== undefined, tracker, addresses },
    ];
  }

  /** Stops one station of the open scenario. With no `stationId`, it stops every station of every scenario. */
  async stop(stationId?: string): Promise<void> {
    const entries = stationId === undefined ? this.#entries : [this.#findEntry(stationId)];
    await Promise.all(entries.map(({ tracker }) => tracker.stop()));
  }

  park(stationId: string): void {
    const { tracker } = this.#findEntry(stationId);
    if (tracker.status.phase !== 'waiting')
      throw new InputError('The rotator parks only while it is armed and no contact is due.');
    tracker.park();
  }

  async levels(stationId: string): Promise<LiveLevels> {
    const { tracker, scenarioId } = this.#findEntry(stationId);
    const { recording } = tracker;
    const { contact } = tracker.status;
    const none = { timesMs: [], residualDb: [], isRelative: false };
    if (!contact || recording === '') return none;
    const question = await prepareComparison(
      this.services,
      scenarioId,
      { stationId, linkId: contact.linkId },
      recordingFile('The recording', recording),
    );
    if (!question)
      throw new InputError(
        'The followed log cannot be read without asking. Import one of its files in Measurements first, and it will be read the same way.',
      );
    const { quantity } = question.logs[0].series;
    if (isShift(quantity) || quantity === 'attenuation') return none;
    const { timesMs, measured, predicted } = await this.services.jobs.run('Drawing', 'computeTrace', {
      ...question,
      span: contact,
    });
    const residuals = measured.map((value, i) => (value === null ? null : value - (predicted[i] ?? 0)));
    const shiftDb = isRatio(quantity) ? 0 : median(residuals.filter((value) => value !== null));
    return {
      timesMs,
      residualDb: residuals.map((value) => (value === null ? null : value - shiftDb)),
      isRelative: !isRatio(quantity),
    };
  }

  #findEntry(stationId: string): ArmedStation {
    const { openScenarioId } = this.services.workspace.settings.read();
    const entry = this.#entries.find(
      (candidate) => candidate.scenarioId === openScenarioId && candidate.stationId === stationId,
    );
    if (!entry) throw new InputError('That station is not armed.');
    return entry;
  }
}
