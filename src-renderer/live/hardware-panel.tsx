import { type ReactElement, useState } from 'react';
import type { Station, StationTracking } from '../../src-main/api/types';
import { typesetFixed } from '../../src-main/common/figures';
import { api, readReply } from '../common/api';
import { useTimeFormat } from '../common/app-state';
import { clockNowMs, clockSetting } from '../common/clock';
import { goTo } from '../common/navigation';
import { attempt } from '../common/notices';
import { Status, type StatusLevel } from '../common/status';
import { useStore } from '../common/store';
import { Tick } from '../common/widgets';
import { section } from '../setup/draft';
import { armStation, isArmed, listFaults, parkRotator, stopTracking, useTracking } from './tracking';

/** A rotator further than this from its commanded position is shown with a caution. */
const FAR_OFF_DEG = 3;

const FOLLOW_HINT = "To follow a receiver's log, start with serve --follow FILE.";

function ArmingForm({ station: { id, rotator, radio } }: { station: Station }): ReactElement {
  const { followable, canPickFile } = useTracking();
  const { setToMs, speed } = useStore(clockSetting);
  const [usesRotator, setRotator] = useState(true);
  const [usesRadio, setRadio] = useState(true);
  const [followHandle, setFollow] = useState('');
  const [mayRehearse, setMayRehearse] = useState(false);
  const isReplay = setToMs !== null;
  const hasAny = Boolean((usesRotator && rotator?.address) || (usesRadio && radio?.address) || followHandle);
  const arm = (): Promise<void> =>
    armStation({
      stationId: id,
      usesRotator,
      usesRadio,
      followHandle: followHandle || undefined,
      rehearseFromMs: isReplay ? clockNowMs() : undefined,
    });
  const toSetup = (): void => {
    section.set(id);
    goTo('setup');
  };
  return (
    <div className="controls">
      {rotator?.address && (
        <Tick isOn={usesRotator} onChange={setRotator}>
          Rotator at {rotator.address}
        </Tick>
      )}
      {radio?.address && (
        <Tick isOn={usesRadio} onChange={setRadio}>
          Radio at {radio.address}
        </Tick>
      )}
      {!(rotator?.address && radio?.address) && (
        <button type="button" className="link" onClick={toSetup}>
          Set up a rotator or a radio…
        </button>
      )}
      <label className="field" title={canPickFile ? undefined : FOLLOW_HINT}>
        <span>Record the level from</span>
        <select value={followHandle} onChange={({ target }) => setFollow(target.value)}>
          <option value="">The radio's meter</option>
          {followable.map(({ handle, name }) => (
            <option key={handle} value={handle}>
              {name}
            </option>
          ))}
        </select>
        {!canPickFile && followable.length === 0 && <small>{FOLLOW_HINT}</small>}
      </label>
      {canPickFile && (
        <button
          type="button"
          className="link"
          onClick={() =>
            attempt(async () =>
              setFollow((await readReply(api.tracking['pick-file'].$post())).handle ?? followHandle),
            )
          }
        >
          Follow a receiver's log…
        </button>
      )}
      {isReplay && hasAny && (
        <Tick isOn={mayRehearse} onChange={setMayRehearse}>
          Move the hardware on the replay clock
        </Tick>
      )}
      {isReplay && mayRehearse && speed !== 1 && (
        <Status level="caution">Hardware follows the clock at 1× only.</Status>
      )}
      <button
        type="button"
        className="primary"
        disabled={!hasAny || (isReplay && !(mayRehearse && speed === 1))}
        onClick={() => attempt(arm)}
      >
        Arm
      </button>
    </div>
  );
}

function Devices({ tracking }: { tracking: StationTracking }): ReactElement {
  const { rotator, radio, fault, phase, stationId, isRehearsal } = tracking;
  const isReplay = useStore(clockSetting).setToMs !== null;
  const line = (
    name: string,
    device: NonNullable<typeof radio | typeof rotator>,
    text: string,
    isOffTarget = false,
  ): ReactElement => {
    const status = (level: StatusLevel, message: string): ReactElement => (
      <Status level={level}>
        <strong>{name}</strong> {message}
      </Status>
    );
    if (device.fault) return status('critical', `${device.fault} Trying again.`);
    const message = device.isWorking ? text : 'Connecting…';
    if (isOffTarget) return status('caution', message);
    return status(device.isWorking ? 'normal' : 'standby', message);
  };
  const { position, errorDeg, limits, path } = rotator ?? {};
  return (
    <section className="controls" aria-label="Devices">
      {isReplay && !isRehearsal && (
        <Status level="caution">The hardware follows the real time, and this screen the replay clock.</Status>
      )}
      {rotator &&
        line(
          'Rotator',
          rotator,
          `at ${typesetFixed(position?.azimuthDeg, 1)}°, ${typesetFixed(position?.elevationDeg, 1)}°${errorDeg === undefined ? '' : `, ${typesetFixed(errorDeg, 1)}° off`}`,
          (errorDeg ?? 0) > FAR_OFF_DEG,
        )}
      {limits && (
        <span className="muted">
          Travel {typesetFixed(limits.minAzimuthDeg, 0)}° to {typesetFixed(limits.maxAzimuthDeg, 0)}°, and{' '}
          {typesetFixed(limits.minElevationDeg, 0)}° to {typesetFixed(limits.maxElevationDeg, 0)}°.
          {path &&
            ` The path is ${path.style}${path.hasFullTurn ? ', with a full turn that cannot be avoided' : ''}, at worst ${typesetFixed(path.worstErrorDeg, 1)}° off.`}
        </span>
      )}
      {radio &&
        line(
          'Radio',
          radio,
          `on ${typesetFixed((radio.frequencyHz ?? 0) / 1e6, 6)} MHz${radio.hasMeter === false ? ', with no meter to record' : ''}`,
        )}
      {fault && <Status level="critical">{fault}</Status>}
      <div className="row">
        <button type="button" onClick={() => attempt(() => stopTracking(stationId))}>
          Stop and disarm
        </button>
        {rotator && (
          <button
            type="button"
            disabled={phase !== 'waiting'}
            onClick={() => attempt(() => parkRotator(stationId))}
          >
            Park
          </button>
        )}
      </div>
    </section>
  );
}

export function ArmedStatus({ tracking }: { tracking?: StationTracking }): ReactElement {
  if (!tracking || !isArmed(tracking)) return <Status level="off">Not armed</Status>;
  return (
    <Status level={listFaults(tracking).length > 0 ? 'critical' : 'normal'}>
      {tracking.isRehearsal ? 'Rehearsal' : 'Armed'}, {tracking.phase}
    </Status>
  );
}

interface Props {
  readonly station: Station;
  readonly tracking?: StationTracking;
  /** Only the latest event is listed. */
  readonly isCompact: boolean;
}

export function HardwareControls({ station, tracking, isCompact }: Props): ReactElement {
  const { time } = useTimeFormat();
  const events = tracking?.events.toReversed().slice(0, isCompact ? 1 : undefined) ?? [];
  return (
    <section className="hardware" aria-label="Hardware">
      {tracking && isArmed(tracking) ? <Devices tracking={tracking} /> : <ArmingForm station={station} />}
      {events.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
        <ul className="entries" aria-label="Events" tabIndex={0}>
          {events.map(({ atMs, text, isFault }) => (
            <li key={`${atMs} ${text}`}>
              <Status level={isFault ? 'serious' : 'off'}>
                {time(atMs)} {text}
              </Status>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
