import { fixed, silenceText } from '../../common/figures';
import { InputError } from '../../engine/base/input-error';
import { interpolate } from '../../engine/base/interpolation';
import { isoTime, type UtcMs } from '../../engine/base/units';
import { address } from '../../engine/scenario/devices';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import { toSecond } from '../../formats/numbers';
import { printable } from '../../formats/text';
import { validated } from '../../formats/validation';
import { workspaceInputs } from '../../operations/schedule/workspace-inputs';
import { type DeviceConnections, workspaceTrackerSetup } from '../../operations/tracking/control-room';
import { describeComparison, recordingFile } from '../../operations/tracking/recordings';
import { Tracker, type TrackerSetup, type TrackerStatus } from '../../operations/tracking/tracker';
import { computeComparison } from '../../queries/measurements/comparison';
import { parseLog } from '../../queries/measurements/parse-log';
import { type Flight, flightWindow, nextFlight } from '../../queries/tracking/flight';
import { writeUserFile } from '../write-file';
import { requireOneStation, selectStationsAndLinks } from './choices';
import { planningFrom, withServices } from './input';
import type { LinkChoice, OutputOptions } from './options';
import { print, warn } from './output';

interface TrackOptions extends OutputOptions, LinkChoice {
  readonly elements?: string[];
  readonly forecast?: string[];
  readonly at?: number;
  readonly seconds?: number;
  readonly rotator?: string;
  readonly radio?: string;
  readonly converterMhz?: number;
  readonly follow?: string;
  readonly output?: string;
}

const STATUS_INTERVAL_MS = 5000;

function setupFromFiles(all: PlanningInputs, options: TrackOptions, hookup: DeviceConnections): TrackerSetup {
  const station = requireOneStation(all, options);
  const inputs = { ...all, scenario: { ...all.scenario, links: selectStationsAndLinks(all, options).links } };
  const offsetMs = options.at === undefined ? 0 : options.at - Date.now();
  const nowMs = (): UtcMs => Date.now() + offsetMs;
  return {
    ...hookup,
    nowMs,
    station: () => station,
    version: () => String(flightWindow(nowMs()).fromMs),
    nextFlight: (afterMs) =>
      nextFlight({ inputs, window: flightWindow(afterMs), stationId: station.id, afterMs, takesSpare: true }),
    onLanded: async ({ pass }, recording) => {
      if (recording === '') return '';
      const file = recordingFile('The recording', recording);
      const { log, question } = await parseLog({ file, mapping: {} });
      if (!log) throw new InputError(`The recording could not be compared. ${question?.message}`);
      return describeComparison(
        computeComparison({
          subject: { inputs, stationId: station.id, linkId: pass.linkId },
          logs: [{ ...log, name: file.name, isSimulated: false }],
        }),
      );
    },
  };
}

function formatStatusLine(nowMs: UtcMs, flight: Flight | null): string {
  const time = toSecond(isoTime(nowMs));
  if (!flight || nowMs >= flight.toMs) return `${time}  no contact ahead`;
  const { name, segments } = flight.pass;
  if (nowMs < flight.fromMs)
    return `${time}  ${name}: AOS in ${((flight.fromMs - nowMs) / 1000).toFixed(0)} s`;
  const sample = flight.timeMs.findIndex((timeMs) => timeMs >= nowMs);
  const dopplerHz = interpolate(flight.timeMs, flight.dopplerHz, nowMs);
  const figures = [
    `azimuth ${fixed(flight.azimuthDeg[sample], 1)}°`,
    `elevation ${fixed(flight.elevationDeg[sample], 1)}°`,
    `Doppler ${fixed(dopplerHz, 0)} Hz`,
  ];
  const segment = segments.find(({ end }) => end > isoTime(nowMs));
  if (segment) figures.push(segment.modcod ?? silenceText(segment));
  return `${time}  ${name}: ${figures.join(', ')}`;
}

/** Gives the first fault that still stands: the rotator's, then the radio's, then the tracker's own. */
function standingFault({ rotator, radio, fault }: TrackerStatus): string | undefined {
  for (const device of [rotator, radio]) {
    if (device && !device.isWorking) return `${device.address}: ${device.fault ?? 'It never answered.'}`;
  }
  return fault;
}

/** Exits with 1 if a fault still stands at the end. */
async function run(setup: TrackerSetup, options: TrackOptions): Promise<void> {
  const { converterMhz, output, seconds, json } = options;
  let flight: Flight | null = null;
  const printStatus = (): void => {
    if (!json) process.stdout.write(`${printable(formatStatusLine(setup.nowMs(), flight))}\n`);
  };
  if (output) writeUserFile(output, '', 'append');
  const tracker = new Tracker({
    ...setup,
    station: () =>
      converterMhz === undefined ? setup.station() : { ...setup.station(), radio: { converterMhz } },
    nextFlight: async (afterMs) => {
      flight = await setup.nextFlight(afterMs);
      printStatus();
      return flight;
    },
    onRecorded: (flown, text) => {
      setup.onRecorded?.(flown, text);
      if (output) writeUserFile(output, Buffer.from(text, 'latin1'), 'append');
    },
  });
  const statusTimer = setInterval(printStatus, STATUS_INTERVAL_MS);
  const isInterrupted = await new Promise<boolean>((resolve) => {
    if (seconds !== undefined) setTimeout(() => resolve(false), 1000 * seconds).unref();
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => resolve(true));
  });
  clearInterval(statusTimer);
  await tracker.stop(isInterrupted);
  const { status } = tracker;
  const fault = standingFault(status);
  if (json) print(options, status, () => '');
  if (fault) throw new InputError(fault);
}

export async function track(scenarioPath: string | undefined, options: TrackOptions): Promise<void> {
  const hookup: DeviceConnections = {
    rotatorAddress: validated(address.optional(), options.rotator, () => '--rotator'),
    radioAddress: validated(address.optional(), options.radio, () => '--radio'),
    followPath: options.follow,
    onEvent: ({ atMs, text, isFault }) =>
      warn([`${toSecond(isoTime(atMs))} ${text}`], isFault ? 'warning' : 'note'),
  };
  const window = flightWindow(options.at ?? Date.now());
  const overridesWorkspace =
    scenarioPath !== undefined || options.elements || options.forecast || options.link;
  if (overridesWorkspace) {
    const inputs = await planningFrom(scenarioPath, options, window);
    return run(setupFromFiles(inputs, options, hookup), options);
  }
  return withServices((services) => {
    const { id } = requireOneStation(workspaceInputs(services, window), options);
    return run(
      workspaceTrackerSetup(services, services.workspace.openScenario().id, id, hookup, options.at),
      options,
    );
  });
}
