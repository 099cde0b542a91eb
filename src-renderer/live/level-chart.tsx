import { type ReactElement, useMemo } from 'react';
import type { LiveLevels, PassView, StationTracking } from '../../src-main/api/types';
import { api, useGet } from '../common/api';
import { useTimeFormat } from '../common/app-state';
import { Chart } from '../common/chart/chart';
import type { PlotSpec } from '../common/chart/plot-options';
import { useNowMs } from '../common/clock';
import { Status } from '../common/status';
import { WeatherCredit } from '../common/weather-credit';
import { levelSpec } from '../pass/chart-specs';
import { nearestIndex } from '../pass/series';

/** The tracker's contact is this one if their ends lie this close together. */
const SAME_CONTACT_MS = 10 * 60_000;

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

/** One link's planned level, with the measured one over it while it is recorded. */
export function LevelChart({ view, tracking }: { view: PassView; tracking?: StationTracking }): ReactElement {
  const { zone } = useTimeFormat();
  const nowMs = useNowMs();
  const { plan } = view;
  const isRecording =
    tracking?.phase === 'in contact' &&
    tracking.contact?.linkId === plan.linkId &&
    Math.abs(tracking.contact.toMs - Date.parse(plan.contactEnd)) < SAME_CONTACT_MS;
  const levels = useGet(
    api.tracking.levels,
    { query: { stationId: plan.stationId } },
    { enabled: isRecording, refetchInterval: 2000 },
  );
  const measured = isRecording ? levels.data : undefined;
  const spec = useMemo(() => withMeasured(view, zone, measured), [view, zone, measured]);
  return (
    <section className="live-level" aria-label="Level">
      <Chart
        title={view.terms.find(({ id }) => id === view.levelId)?.name ?? 'Level'}
        spec={spec}
        cursor={nearestIndex(view.timesMs, Math.max(nowMs, Date.parse(plan.contactStart)))}
      />
      <footer className="muted">
        {isRecording && levels.error ? (
          <Status level="caution">{levels.error.message}</Status>
        ) : (
          `${plan.approval ? 'As approved,' : 'Planned'} for ${plan.weather}.`
        )}{' '}
        {plan.weatherKind === 'forecast' && <WeatherCredit />}
      </footer>
    </section>
  );
}
