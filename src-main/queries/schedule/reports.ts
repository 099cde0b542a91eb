// The JSON that the command line prints and the app reads. Fields may be added; none may change or go.

import { type Segment, spansCovered } from '../../engine/acm/plan';
import { passSpan } from '../../engine/base/spans';
import { isoTime, type TimeSpan } from '../../engine/base/units';
import { forecastInForce, type LinkSetup } from '../../engine/budget/link-setup';
import type { ModelFlag } from '../../engine/budget/validity';
import { describeClimate } from '../../engine/climate/site-climate';
import type { ElementAge } from '../../engine/orbit/elements';
import { orbitAge, orbitEpochMs } from '../../engine/orbit/orbit-sources';
import type { Pass } from '../../engine/orbit/passes';
import type { PassEvent } from '../../engine/pass/pass-events';
import { closedS, type PassPlan } from '../../engine/pass/pass-plan';
import type { PassRisk } from '../../engine/risk/pass-risk';
import { type Link, linkLabel, seeksExpectedVolume } from '../../engine/scenario/link';
import { describeWeather, type Weather } from '../../engine/scenario/weather';
import type { Frame } from '../../engine/waveforms/modcod-tables';
import { plsCode } from '../../engine/waveforms/modcods';
import type { Signal } from '../../engine/waveforms/signal';

export interface PassReport {
  readonly noradId: number;
  readonly name: string;
  readonly aos: string;
  readonly tca: string;
  readonly los: string;
  readonly maxElevationDeg: number;
  readonly aosClipped: boolean;
  readonly losClipped: boolean;
  readonly elementsEpoch: string;
  readonly elementsAgeDays: number;
  readonly elementsStatus: ElementAge['status'];
}

export interface ModeReport {
  readonly modcod: string | null;
  readonly frame: Frame | null;
  readonly plsCode: number | null;
  readonly symbolRateMbaud: number | null;
  readonly rateMbps: number;
}

export interface SegmentReport extends ModeReport {
  readonly start: string;
  readonly end: string;
  /** Set where it is silent by decision. */
  readonly idle?: Segment['idle'];
  readonly minMarginDb: number | null;
  readonly volumeBits: number;
  /** Only where the risk was asked for. */
  readonly holdPercent?: number | null;
}

interface SpanReport {
  readonly start: string;
  readonly end: string;
}

const spanReport = ({ fromMs, toMs }: TimeSpan): SpanReport => ({
  start: isoTime(fromMs),
  end: isoTime(toMs),
});

export interface PlanReport extends PassReport {
  readonly station: string;
  readonly stationId: string;
  readonly link: string;
  readonly linkId: string;
  readonly volumeBits: number;
  readonly linkDownS: number;
  readonly peakCn0DbHz: number;
  readonly bestFixed: (ModeReport & { readonly volumeBits: number }) | null;
  /** The plan's volume over the best single MODCOD's. */
  readonly acmGain: number | null;
  /** Empty for a link without MODCODs. */
  readonly segments: readonly SegmentReport[];
  /** Only where it was asked for, and there is a forecast or a rain climate to judge by. */
  readonly risk?: Pick<PassRisk, 'basis' | 'expectedBits' | 'sureBits'>;
  readonly weather: string;
  /** The case that was used, which for a forecast may be the climate's. */
  readonly weatherKind: Weather['kind'];
  readonly climate: string;
  readonly flags: readonly ModelFlag[];
  readonly events: readonly (Pick<PassEvent, 'kind' | 'text'> & SpanReport)[];
  readonly leastFluxMarginDb?: number;
  /** These three for a fixed waveform with a threshold. */
  readonly bestMarginDb?: number;
  readonly closedS?: number;
  readonly closed?: readonly SpanReport[];
  /** For a link without MODCODs: when it is muted, if ever. */
  readonly muted?: readonly SpanReport[];
  readonly uplink?: {
    readonly frequencyGhz: number;
    readonly closedS: number;
    readonly closed: readonly SpanReport[];
    readonly masked: readonly SpanReport[];
    readonly volumeBits: number;
    readonly segments: readonly SegmentReport[];
  };
}

export function passReport(pass: Pass): PassReport {
  const age = orbitAge(pass, pass.tcaMs);
  return {
    noradId: pass.noradId,
    name: pass.name,
    aos: isoTime(pass.aosMs),
    tca: isoTime(pass.tcaMs),
    los: isoTime(pass.losMs),
    maxElevationDeg: pass.maxElevationDeg,
    aosClipped: pass.aosClipped,
    losClipped: pass.losClipped,
    elementsEpoch: isoTime(orbitEpochMs(pass)),
    elementsAgeDays: age.days,
    elementsStatus: age.status,
  };
}

export function modeReport(mode: Signal | null, link: Link): ModeReport {
  return {
    modcod: mode?.modcod?.name ?? null,
    frame: mode?.modcod?.frame ?? null,
    plsCode: mode?.modcod ? plsCode(mode.modcod, link.pilots) : null,
    symbolRateMbaud: mode?.modcod ? mode.symbolRateMbaud : null,
    rateMbps: mode?.rateMbps ?? 0,
  };
}

export function segmentReport(
  { startMs, endMs, mode, idle, minMarginDb, volumeBits }: Segment,
  link: Link,
  holdPercent?: number | null,
): SegmentReport {
  const { modcod, frame, plsCode: code, symbolRateMbaud, rateMbps } = modeReport(mode, link);
  return {
    start: isoTime(startMs),
    end: isoTime(endMs),
    modcod,
    frame,
    plsCode: code,
    symbolRateMbaud,
    rateMbps,
    idle,
    minMarginDb,
    volumeBits: Math.round(volumeBits),
    holdPercent,
  };
}

function describePlanWeather({ link, weather, expectedWeather, weatherNote }: LinkSetup): string {
  const under = expectedWeather ? ` under ${describeWeather(expectedWeather)}` : '';
  const basis = seeksExpectedVolume(link)
    ? `the greatest expected volume${under}, with the margin kept in clear sky`
    : describeWeather(weather);
  return [basis, weatherNote].filter(Boolean).join(', ');
}

export function planReport(plan: PassPlan, risk?: PassRisk | null): PlanReport {
  const { setup, pass, acm, volumeBits, flags, uplink } = plan;
  const { station, link } = setup;
  const segments = acm?.segments ?? [];
  const fixed = acm?.bestFixed;
  const muted = acm ? [] : spansCovered(plan.segments, ({ idle }) => idle === 'muted');
  return {
    ...passReport(pass),
    station: station.name,
    stationId: station.id,
    link: linkLabel(link),
    linkId: link.id,
    volumeBits: Math.round(volumeBits),
    linkDownS:
      segments.reduce(
        (sum, { mode, idle, startMs, endMs }) => sum + (mode || idle ? 0 : endMs - startMs),
        0,
      ) / 1000,
    peakCn0DbHz: plan.peakCn0DbHz,
    bestMarginDb: plan.bestMarginDb,
    closedS: plan.bestMarginDb === undefined ? undefined : closedS(plan, passSpan(pass)),
    closed: plan.bestMarginDb === undefined ? undefined : plan.closed?.map(spanReport),
    muted: muted.length > 0 ? muted.map(spanReport) : undefined,
    bestFixed: fixed ? { ...modeReport(fixed.mode, link), volumeBits: Math.round(fixed.volumeBits) } : null,
    acmGain: fixed ? volumeBits / fixed.volumeBits : null,
    segments: segments.map((segment, i) => segmentReport(segment, link, risk?.holdPercents[i])),
    risk: risk
      ? {
          basis: risk.basis,
          expectedBits: Math.round(risk.expectedBits),
          sureBits: Math.round(risk.sureBits),
        }
      : undefined,
    weather: describePlanWeather(setup),
    weatherKind: (forecastInForce(setup) ?? setup.weather).kind,
    climate: describeClimate(setup.climate),
    flags,
    events: plan.events.map((event) => ({ kind: event.kind, text: event.text, ...spanReport(event) })),
    leastFluxMarginDb: plan.leastFluxMarginDb,
    uplink: uplink && {
      frequencyGhz: uplink.setup.link.frequencyGhz,
      closedS: closedS(uplink, passSpan(pass)),
      closed: (uplink.closed ?? []).map(spanReport),
      masked: (uplink.masked ?? []).map(spanReport),
      volumeBits: Math.round(uplink.volumeBits),
      segments: (uplink.acm?.segments ?? []).map((segment) => segmentReport(segment, uplink.setup.link)),
    },
  };
}
