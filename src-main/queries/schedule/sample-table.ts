import { type Segment, segmentsAt } from '../../engine/acm/plan';
import { isoTime } from '../../engine/base/units';
import type { TermId } from '../../engine/budget/terms';
import { holdsAt } from '../../engine/budget/validity';
import type { PassPlan } from '../../engine/pass/pass-plan';
import { samplePass } from '../../engine/pass/pass-samples';
import { sampleTimesMs } from '../../engine/pass/sample-times';
import { type ModeReport, modeReport } from './reports';

const COLUMNS = [
  'elevationDeg',
  'apparentElevationDeg',
  'rangeKm',
  'rangeRateKmPerS',
  'dopplerHz',
  'fsplDb',
  'gasDb',
  'cloudDb',
  'rainDb',
  'scintillationDb',
  'atmosphereDb',
  'systemNoiseK',
  'cn0DbHz',
] as const satisfies readonly TermId[];

interface UplinkSample extends Record<'dopplerHz' | 'powerDbw' | 'cn0DbHz' | 'marginDb', number> {
  readonly modcod: string | null;
  /** False below the transmit mask, and outside the contact. */
  readonly mayTransmit: boolean;
}

function uplinkSamples(plan: PassPlan, timesMs: Float64Array): UplinkSample[] {
  const { budget, segments } = samplePass(plan, timesMs);
  const inForce = segmentsAt(plan.segments, timesMs);
  return Array.from(timesMs, (_timeMs, i) => ({
    dopplerHz: budget.at('dopplerHz', i),
    powerDbw: budget.at('powerDbw', i),
    cn0DbHz: budget.at('cn0DbHz', i),
    marginDb: budget.at('marginDb', i),
    modcod: segments[i]?.mode?.modcod.name ?? null,
    mayTransmit: !inForce[i].idle,
  }));
}

export interface SampleReport extends Record<(typeof COLUMNS)[number], number>, ModeReport {
  readonly time: string;
  readonly azimuthDeg: number;
  readonly esn0Db: number | null;
  readonly ebn0Db: number | null;
  readonly marginDb: number | null;
  readonly xpdDb: number | null;
  /** Set where nothing is sent, by decision. */
  readonly idle?: Segment['idle'];
  /** These only where the link has them. */
  readonly cToIDb?: number;
  readonly cToNPlusIDb?: number;
  /** At the station. Left out while nothing is sent. */
  readonly fluxDbwPerM2?: number;
  /** At the worst point on the ground. Left out while nothing is sent. */
  readonly worstFluxMarginDb?: number;
  readonly uplink?: UplinkSample;
  /** The codes of the pass's flags that hold at this sample. */
  readonly flags: readonly string[];
}

export function sampleTable(plan: PassPlan, stepMs: number): SampleReport[] {
  const { track, budget, segments } = samplePass(plan, sampleTimesMs(plan.pass, stepMs));
  const { link } = plan.setup;
  const uplink = plan.uplink && uplinkSamples(plan.uplink, track.timeMs);
  const inForce = segmentsAt(plan.segments, track.timeMs);
  return Array.from(track.timeMs, (timeMs, i) => {
    const mode = segments[i]?.mode ?? null;
    const ifKnown = (id: TermId): number | null => (budget.has(id) ? budget.at(id, i) : null);
    const { idle } = inForce[i];
    // A fixed waveform is still sent while it lacks its margin.
    const isDown = plan.acm ? mode === null : idle !== undefined;
    const ifSent = (id: TermId): number | undefined => (isDown ? undefined : (ifKnown(id) ?? undefined));
    const columns = Object.fromEntries(COLUMNS.map((id) => [id, budget.at(id, i)]));
    return {
      time: isoTime(timeMs),
      azimuthDeg: track.azimuthDeg[i],
      ...(columns as Record<(typeof COLUMNS)[number], number>),
      esn0Db: ifKnown('esn0Db'),
      ebn0Db: isDown ? null : ifKnown('ebn0Db'),
      ...modeReport(mode, link),
      rateMbps: isDown ? 0 : (ifKnown('rateMbps') ?? 0),
      marginDb: isDown ? null : ifKnown('marginDb'),
      xpdDb: ifKnown('xpdDb'),
      cToIDb: ifKnown('cToIDb') ?? undefined,
      cToNPlusIDb: ifKnown('cToNPlusIDb') ?? undefined,
      fluxDbwPerM2: ifSent('fluxDbwPerM2'),
      worstFluxMarginDb: ifSent('worstFluxMarginDb'),
      idle,
      uplink: uplink?.[i],
      flags: plan.flags.filter((flag) => holdsAt(flag, track.elevationDeg[i])).map(({ code }) => code),
    };
  });
}
