import { type ReactElement, useMemo } from 'react';
import type { PassView, ScheduledPass, StationTracking } from '../../src-main/api/types';
import { typesetFixed } from '../../src-main/common/figures';
import { pointingToUse } from '../../src-main/common/pass-pointing';
import { useTimeFormat } from '../common/app-state';
import { useNowMs } from '../common/clock';
import { durationText } from '../common/format';
import { presentStartMs } from '../common/present-times';
import { SkyPlot, skyPoint } from '../common/sky-plot';
import { Figure } from '../common/widgets';
import { sampleNow } from './live-view';

/** A mount at an elevation above 90° has flipped, and points at the opposite azimuth. */
const mountPoint = ({
  azimuthDeg,
  elevationDeg,
}: {
  azimuthDeg: number;
  elevationDeg: number;
}): [number, number] =>
  elevationDeg > 90 ? skyPoint(azimuthDeg + 180, 180 - elevationDeg) : skyPoint(azimuthDeg, elevationDeg);

interface Props {
  readonly view: PassView;
  readonly following?: ScheduledPass;
  readonly tracking?: StationTracking;
}

/** The countdown, the sky plot and the direction of the satellite, all by the newest elements. */
export function LivePointing({ view, following, tracking }: Props): ReactElement {
  const { time, zone } = useTimeFormat();
  const nowMs = useNowMs();
  const pointing = useMemo(() => pointingToUse(view), [view]);
  const points = useMemo(
    () => pointing.elevationDeg.map((elevationDeg, i) => skyPoint(pointing.azimuthDeg[i], elevationDeg)),
    [pointing],
  );
  const now = sampleNow(pointing, nowMs);
  const startMs = Date.parse(pointing.contactStart);
  const endMs = Date.parse(pointing.contactEnd);
  const isUp = startMs <= nowMs;
  const when = isUp ? 'now' : 'at AOS';
  const mount = tracking?.phase !== 'stopped' && tracking?.rotator?.position;
  return (
    <section className="live-pointing" aria-label="Contact">
      <SkyPlot label="The pass across the sky" {...view.horizon}>
        <polyline className="arc" points={points.slice(0, now + 1).join(' ')} stroke="var(--down)" />
        <polyline className="arc" points={points.slice(now).join(' ')} stroke="var(--accent)" />
        <circle className="dot" cx={points[now][0]} cy={points[now][1]} r="5" />
        {mount && (
          <circle className="mount" cx={mountPoint(mount)[0]} cy={mountPoint(mount)[1]} r="9">
            <title>The rotator</title>
          </circle>
        )}
      </SkyPlot>
      <div className="live-contact">
        <div className="row wrap">
          <output className="countdown" aria-live="off">
            {isUp ? 'LOS' : 'AOS'} in {durationText(Math.max(0, (isUp ? endMs : startMs) - nowMs))}
          </output>
          <h3>{view.plan.name}</h3>
        </div>
        <span className="muted">
          {time(startMs)} to {time(endMs)} {zone}
          {following && `, then ${following.name} at ${time(presentStartMs(following))}`}
        </span>
        <dl className="live-figures">
          <Figure
            label={isUp ? 'Azimuth' : 'Azimuth at AOS'}
            title={`By the newest elements, the satellite lies in this direction ${when}, clockwise from true north.`}
          >
            {typesetFixed(pointing.azimuthDeg[now], 1)}°
          </Figure>
          <Figure
            label="Elevation"
            title={`By the newest elements, the satellite is this far above the horizon ${when}, without refraction.`}
          >
            {typesetFixed(pointing.elevationDeg[now], 1)}°
          </Figure>
          <Figure
            label="Range"
            title={`By the newest elements, the satellite is this far from the antenna ${when}.`}
          >
            {typesetFixed(pointing.rangeKm[now], 0)} km
          </Figure>
        </dl>
      </div>
    </section>
  );
}
