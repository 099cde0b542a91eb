import { type Limits, withinLimits } from '../../engine/antenna/mount';
import type { Pointing } from '../../engine/base/pointing';
import { type Connection, HamlibRefusal, HamlibTimeout } from './connection';

/**
 * Gives the daemon's travel limits, or undefined if it does not report them. Protocol 0 sends bare numbers in a fixed
 * order, and later protocols send "name=value" lines.
 */
export async function readLimits(connection: Connection): Promise<Limits | undefined> {
  let lines: string[];
  try {
    lines = await connection.ask(
      '\\dump_state',
      (received) => received.at(-1) === 'done' || (received[0] === '0' && received.length >= 6),
    );
  } catch (error) {
    if (error instanceof HamlibTimeout || error instanceof HamlibRefusal) return undefined;
    throw error;
  }
  if (lines.includes('south_zero=1'))
    throw new Error(
      'It counts azimuth from the south, which is not supported. Start rotctld with south_zero=0.',
    );
  const isProtocol0 = lines[0] === '0';
  const limitText = (name: string, position: number): string | undefined => {
    if (isProtocol0) return lines[2 + position];
    return lines.find((line) => line.startsWith(`${name}=`))?.split('=')[1];
  };
  const values = ['min_az', 'max_az', 'min_el', 'max_el'].map((name, position) =>
    Number(limitText(name, position)?.replace(',', '.')),
  );
  const [minAzimuthDeg, maxAzimuthDeg, minElevationDeg, maxElevationDeg] = values;
  if (!values.every((value) => Math.abs(value) <= 720))
    throw new Error('Its state is not that of a rotator. Check the port.');
  return { minAzimuthDeg, maxAzimuthDeg, minElevationDeg, maxElevationDeg };
}

export async function readPosition(connection: Connection): Promise<Pointing> {
  const [azimuthDeg, elevationDeg] = await connection.numbers('p', 2);
  return { azimuthDeg, elevationDeg };
}

/** The only way to send a position. The limits are applied after rounding, so that no digit can cross one. */
export function moveTo(connection: Connection, target: Pointing, limits: Limits): Promise<void> {
  const azimuthDeg = Number(target.azimuthDeg.toFixed(2));
  const elevationDeg = Number(target.elevationDeg.toFixed(2));
  if (!Number.isFinite(azimuthDeg + elevationDeg)) throw new Error('There is no position to send.');
  const safe = withinLimits({ azimuthDeg, elevationDeg }, limits);
  return connection.order(`P ${safe.azimuthDeg} ${safe.elevationDeg}`);
}
