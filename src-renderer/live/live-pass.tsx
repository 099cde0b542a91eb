import { type ReactElement, useMemo } from 'react';
import type { LiveLevels, PassView, StationTracking, TermId } from '../../src-main/api/types';
import { rateText, typesetFixed } from '../../src-main/common/figures';
import { api, useGet } from '../common/api';
import { useTimeFormat } from '../common/app-state';
import { Chart } from '../common/chart/chart';
import type { PlotSpec } from '../common/chart/plot-options';
import { useNowMs } from '../common/clock';
import { durationText, signed } from '../common/format';
import { ModcodName, modcodText } from '../common/modcod';
import { SkyPlot, skyPoint } from '../common/sky-plot';
import { Status } from '../common/status';
import { WeatherCredit } from '../common/weather-credit';
import { Figure } from '../common/widgets';
import { levelSpec } from '../pass/chart-specs';
import { isWithin, nearestIndex, termSeries } from '../pass/series';

function withMeasured(view: PassView, zone: string, levels?: LiveLevels): PlotSpec {
  const spec = levelSpec(view, zone, false);
  if (!levels?.timesMs.length) return spec;
  const values: (number | null)[] = view.timesMs.map(() => null);
  let at = 0;
  for (const [i, timeMs] of levels.timesMs.entries()) {
    while (view.timesMs[at + 1] <= timeMs) at++;
    const residualDb = levels.residualDb[i];
    if (residualDb !== null) values[at] = view.clearSkyLevel[at] + residualDb;
  }
  return {
    ...spec,
    lines: [
      ...spec.lines,
      {
        label: levels.isRelative ? 'Measured (relative)' : 'Measured',
        values,
        colour: '--series-2',
        style: 'markers',
      },
    ],
  };
}

/** A mount at an elevation above 90° has flipped, and points at the opposite azimuth. */
const mountPoint = ({
  azimuthDeg,
  elevationDeg,
}: {
  azimuthDeg: number;
  elevationDeg: number;
}): [number, number] =>
  elevationDeg > 90 ? skyPoint(azimuthDeg + 180, 180 - elevationDeg) : skyPoint(azimuthDeg, elevationDeg);

export function LivePass({ view, tracking }: { view: PassView; tracking?: StationTracking }): ReactElement {
  const { zone } = useTimeFormat();
  const nowMs = useNowMs();
  const { plan, timesMs, azimuthDeg } = view;
  const isRecording =
    tracking?.phase === 'in contact' &&
    tracking.contact?.linkId === plan.linkId &&
    Math.abs(tracking.contact.toMs - Date.parse(plan.contactEnd)) < 600_000;
  const levels = useGet(
    api.tracking.levels,
    { query: { stationId: plan.stationId } },
    { enabled: isRecording, refetchInterval: 2000 },
  );
  const measured = isRecording ? levels.data : undefined;
  const spec = useMemo(() => withMeasured(view, zone, measured), [view, zone, measured]);
  const points = useMemo(
    () =>
      termSeries(view, 'elevationDeg').map((elevationDeg, i) => skyPoint(view.azimuthDeg[i], elevationDeg)),
    [view],
  );
  const startMs = Math.max(nowMs, Date.parse(plan.contactStart));
  const now = nearestIndex(timesMs, startMs);
  const at = (id: TermId): number => termSeries(view, id)[now];
  const [segment, next] = plan.segments.filter(
    ({ start, end }) => Date.parse(end) > startMs && start < plan.contactEnd,
  );
  const mount = tracking?.phase !== 'stopped' && tracking?.rotator?.position;
  return (
    <div className="column live-pass">
      <section className="panel live-now" aria-label="Now">
        <SkyPlot label="The pass across the sky" {...view.horizon}>
          <polyline className="arc" points={points.slice(0, now + 1).join(' ')} stroke="var(--down)" />
          <polyline className="arc" points={points.slice(now).join(' ')} stroke="var(--accent)" />
          <circle className="dot" cx={points[now][0]} cy={points[now][1]} r="4" />
          {mount && (
            <circle className="mount" cx={mountPoint(mount)[0]} cy={mountPoint(mount)[1]} r="8">
              <title>The rotator</title>
            </circle>
          )}
        </SkyPlot>
        <dl>
          <Figure label={startMs > nowMs ? 'Azimuth at AOS' : 'Azimuth'}>
            {typesetFixed(azimuthDeg[now], 1)}°
          </Figure>
          <Figure label="Elevation">{typesetFixed(at('elevationDeg'), 1)}°</Figure>
          <Figure label="Range">{typesetFixed(at('rangeKm'), 0)} km</Figure>
          <Figure label="Doppler">{signed(at('dopplerHz') / 1000, 2)} kHz</Figure>
          <Figure label="Frequency">
            {typesetFixed(1000 * plan.frequencyGhz + at('dopplerHz') / 1e6, 4)} MHz
          </Figure>
          {plan.uplink && (
            <Figure label="Uplink">
              {isWithin(plan.uplink.masked, startMs)
                ? 'Masked'
                : isWithin(plan.uplink.closed, startMs)
                  ? 'Usable'
                  : 'Too weak'}
            </Figure>
          )}
          {segment && (
            <>
              <Figure label="Rate">{rateText(segment.rateMbps)}</Figure>
              <Figure label={startMs > nowMs ? 'First MODCOD' : 'In force'}>
                <ModcodName segment={segment} />
              </Figure>
              <Figure label="Next change" note={next && `in ${durationText(Date.parse(next.start) - nowMs)}`}>
                {next ? modcodText(next) : 'None'}
              </Figure>
              <Figure label="Planned margin">
                {segment.modcod ? `${typesetFixed(at('marginDb'), 1)} dB` : '–'}
              </Figure>
            </>
          )}
        </dl>
      </section>
      <section className="panel live-level" aria-label="Level">
        <Chart
          title={view.terms.find(({ id }) => id === view.levelId)?.name ?? 'Level'}
          spec={spec}
          cursor={now}
        />
        <footer>
          {isRecording && levels.error ? (
            <Status level="caution">{levels.error.message}</Status>
          ) : (
            `Planned for ${plan.weather}.`
          )}
          {plan.weatherKind === 'forecast' && <WeatherCredit />}
        </footer>
      </section>
    </div>
  );
}
