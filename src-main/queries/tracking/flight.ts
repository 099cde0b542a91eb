import type { SkyTrack } from '../../engine/antenna/rotator-path';
import { apparentElevationDeg } from '../../engine/atmosphere/p834-refraction';
import { overlaps } from '../../engine/base/spans';
import { MS_PER_HOUR, type TimeSpan, type UtcMs } from '../../engine/base/units';
import { computeTrack, dopplerHz, observerAt } from '../../engine/orbit/look-angles';
import { loadTrajectory, trajectoryAt } from '../../engine/orbit/orbit-sources';
import { boundaryTimesMs } from '../../engine/pass/sample-times';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import type { Booking } from '../../engine/schedule/scheduler';
import { windowFromHours } from '../schedule/planning-inputs';
import { type BookingReport, bookingReport, planWindow } from '../schedule/schedule-view';

/** A contact with all that the hardware needs, so that flying it takes no more calculation. Elevations are apparent. */
export interface Flight extends TimeSpan, SkyTrack {
  readonly pass: BookingReport;
  readonly dopplerHz: Float64Array;
}

/** The same window as the Schedule screen's by default, so that both choose the same contacts. */
export const flightWindow = (nowMs: UtcMs, hours = 24): TimeSpan =>
  windowFromHours(MS_PER_HOUR * Math.floor(nowMs / MS_PER_HOUR), hours);

export interface FlightQuestion {
  readonly inputs: PlanningInputs;
  readonly window: TimeSpan;
  readonly stationId: string;
  readonly afterMs: UtcMs;
  /** Takes a pass on which no MODCOD closes in the planned weather too, if the antenna is free. */
  readonly takesSpare?: boolean;
}

/** An approved plan keeps its MODCOD times, but the antenna must follow the pass where and when the newest orbit puts it. */
const pointedSpan = ({ contact, check }: Booking): TimeSpan => (check?.present ?? contact).span;

/** The contact under way, or the next. One whose pass has vanished is not flown. */
export async function nextFlight({
  inputs,
  window,
  stationId,
  afterMs,
  takesSpare,
}: FlightQuestion): Promise<Flight | null> {
  const plan = await planWindow(inputs, window);
  const own = plan.bookings.filter(
    ({ contact, check }) => contact.inForce.setup.station.id === stationId && !check?.drift?.isGone,
  );
  // Of two links that the antenna takes at once, the radio follows the one of higher priority.
  const priority = ({ contact }: Booking): number => contact.inForce.setup.link.priority;
  const isSpare = ({ contact }: Booking): boolean =>
    contact.computed.volumeBits === 0 &&
    contact.decision?.choice !== 'skip' &&
    !own.some((other) => other.isScheduled && overlaps(other.contact.span, contact.span));
  const [booking] = own
    .filter(
      (candidate) =>
        pointedSpan(candidate).toMs > afterMs &&
        (candidate.isScheduled || (takesSpare && isSpare(candidate))),
    )
    .sort((a, b) => pointedSpan(a).fromMs - pointedSpan(b).fromMs || priority(b) - priority(a));
  if (!booking) return null;
  const span = pointedSpan(booking);
  const { pass, setup } = booking.contact.inForce;
  const { station, link } = setup;
  const satellite = inputs.satellites.find(({ noradId }) => noradId === pass.noradId);
  const orbit = satellite ? trajectoryAt(satellite, pass.tcaMs) : loadTrajectory(pass);
  const place = inputs.scenario.stations.find(({ id }) => id === stationId) ?? station;
  const track = computeTrack(
    orbit,
    observerAt(place),
    boundaryTimesMs({ aosMs: span.fromMs, losMs: span.toMs }),
  );
  return {
    ...span,
    pass: bookingReport(booking),
    timeMs: track.timeMs,
    azimuthDeg: track.azimuthDeg,
    elevationDeg: track.elevationDeg.map((deg) =>
      apparentElevationDeg(Math.max(0, deg), place.altitudeM / 1000),
    ),
    dopplerHz: track.rangeRateKmPerS.map((rate) => dopplerHz(rate, link.frequencyGhz)),
  };
}
