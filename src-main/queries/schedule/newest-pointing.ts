import type { PassPointing } from '../../common/pass-pointing';
import { findMode } from '../../engine/acm/demands';
import { segmentsAt } from '../../engine/acm/plan';
import { cellsHolding } from '../../engine/base/spans';
import { isoTime, type UtcMs } from '../../engine/base/units';
import type { Contact } from '../../engine/decisions/contact';
import { dopplerHz } from '../../engine/orbit/look-angles';
import type { PassPlan } from '../../engine/pass/pass-plan';
import { samplePass } from '../../engine/pass/pass-samples';
import { passReport } from './reports';
import { forDisplay } from './worksheet';

/** The margin of the approved plan, flown at its own times, against the present prediction. */
export function presentMarginsDb(
  approved: PassPlan,
  present: PassPlan,
  timesMs: readonly UtcMs[],
): (number | null)[] {
  if (!approved.acm) {
    const { budget } = samplePass(present, timesMs);
    return budget.has('marginDb') ? forDisplay(budget.series('marginDb', timesMs.length)) : [];
  }
  const { channel, modes } = present;
  const cells = cellsHolding(channel.timesMs.subarray(0, -1), timesMs);
  return segmentsAt(approved.acm.segments, timesMs).map(({ mode, startMs, endMs }, i) => {
    if (!mode || timesMs[i] < startMs || timesMs[i] >= endMs) return null;
    const { neededCn0DbHz } = findMode(modes, mode.modcod, mode.symbolRateMbaud) ?? mode;
    return channel.usableDbHz(mode)[cells[i]] - neededCn0DbHz;
  });
}

/** Where the newest elements put the satellite. The Doppler shift is that of the given carrier. */
export function newestPointing(
  { inForce: { pass, geometry }, span }: Contact,
  timesMs: readonly UtcMs[],
  frequencyGhz: number,
): PassPointing {
  const track = geometry.at(timesMs);
  const { elementsEpoch, aos, los } = passReport(pass);
  return {
    elementsEpoch,
    aos,
    los,
    contactStart: isoTime(span.fromMs),
    contactEnd: isoTime(span.toMs),
    timesMs,
    azimuthDeg: forDisplay(track.azimuthDeg),
    elevationDeg: forDisplay(track.elevationDeg),
    rangeKm: forDisplay(track.rangeKm),
    dopplerHz: forDisplay(track.rangeRateKmPerS.map((rateKmPerS) => dopplerHz(rateKmPerS, frequencyGhz))),
    marginDb: [],
  };
}
