import { type ReactElement, useMemo } from 'react';
import type { ContactReport, PassView, ScheduledPass, StationTracking } from '../../src-main/api/types';
import { rateText, typesetFixed } from '../../src-main/common/figures';
import { type PassPointing, pointingToUse } from '../../src-main/common/pass-pointing';
import { useTimeFormat } from '../common/app-state';
import { useNowMs } from '../common/clock';
import { durationText, signed } from '../common/format';
import { ModcodName, modcodText } from '../common/modcod';
import { PassStatus } from '../common/pass-status';
import { marginLevel, Status } from '../common/status';
import { WeatherCredit } from '../common/weather-credit';
import { Figure, Pending } from '../common/widgets';
import { isWithin, termSeries } from '../pass/series';
import { LevelChart } from './level-chart';
import { sampleNow, useLiveView } from './live-view';

/** A smaller shift than this is within the plan's own resolution, and is not mentioned. */
const NOTICEABLE_SHIFT_MS = 2000;

/** New elements always move a margin a little. A shortfall this small is not flagged. */
const SAME_MARGIN_DB = 0.05;

function describeUplink({ masked, closed }: NonNullable<ContactReport['uplink']>, atMs: number): string {
  if (isWithin(masked, atMs)) return 'Masked';
  return isWithin(closed, atMs) ? 'Usable' : 'Too weak';
}

/** The margin of what is sent now or, before the contact, at its start. Null while the link is silent or out of view. */
function marginNowDb({ plan }: PassView, pointing: PassPointing, nowMs: number): number | null {
  if (plan.segments.length === 0) {
    const now = sampleNow(pointing, nowMs);
    return isWithin(plan.muted, pointing.timesMs[now]) ? null : (pointing.marginDb[now] ?? null);
  }
  const planMs = Math.max(nowMs, Date.parse(plan.contactStart));
  const isSending = isWithin(
    plan.segments.filter(({ modcod }) => modcod !== null),
    planMs,
  );
  const isInView = planMs >= Date.parse(pointing.aos) && planMs < Date.parse(pointing.los);
  return isSending && isInView ? pointing.marginDb[sampleNow(pointing, planMs)] : null;
}

function LinkFigures({ view }: { view: PassView }): ReactElement {
  const nowMs = useNowMs();
  const { plan } = view;
  const pointing = useMemo(() => pointingToUse(view), [view]);
  const now = sampleNow(pointing, nowMs);
  const dopplerHz = pointing.dopplerHz[now];
  // The spacecraft changes its MODCOD at the planned times, wherever the newest elements put it.
  const planMs = Math.max(nowMs, Date.parse(plan.contactStart));
  const hasBegun = planMs === nowMs;
  const remaining = plan.segments.filter(
    ({ start, end }) => Date.parse(end) > planMs && start < plan.contactEnd,
  );
  const segment = remaining.at(0);
  const next = remaining.at(1);
  const hasModcods = plan.segments.length > 0;
  const marginDb = marginNowDb(view, pointing, nowMs);
  const rateMbps = hasModcods ? (segment?.rateMbps ?? 0) : termSeries(view, 'rateMbps').at(0);
  return (
    <dl className="live-figures">
      <Figure
        label="Doppler"
        title="By the newest elements, the satellite's motion shifts the carrier by this much."
      >
        {signed(dopplerHz / 1000, 2)} kHz
      </Figure>
      <Figure label="Frequency" title="The carrier arrives on this frequency, with its Doppler shift.">
        {typesetFixed(1000 * plan.frequencyGhz + dopplerHz / 1e6, 4)} MHz
      </Figure>
      {hasModcods && (
        <Figure
          label={hasBegun ? 'MODCOD' : 'First MODCOD'}
          title="The plan sends this modulation and coding, at times that new elements do not change once it is approved."
        >
          {segment ? <ModcodName segment={segment} /> : 'Plan ended'}
        </Figure>
      )}
      {rateMbps !== undefined && (
        <Figure label="Rate" title="The link carries data at this rate while it is up.">
          {rateText(rateMbps)}
        </Figure>
      )}
      {pointing.marginDb.length > 0 && (
        <Figure
          label="Margin"
          title="By the newest prediction, the level is this far above the threshold of what is sent."
        >
          {marginDb === null ? (
            '–'
          ) : (
            <Status level={marginLevel(marginDb, view.requiredMarginDb - SAME_MARGIN_DB)}>
              {typesetFixed(marginDb, 1)} dB
            </Status>
          )}
        </Figure>
      )}
      {hasModcods && (
        <Figure
          label={next ? `Next, in ${durationText(Date.parse(next.start) - nowMs)}` : 'Next change'}
          title="The plan changes to this MODCOD next."
        >
          {next ? modcodText(next) : 'None'}
        </Figure>
      )}
      {plan.uplink && (
        <Figure
          label="Uplink"
          title="The uplink is usable while it is above the transmit mask and keeps its margin."
        >
          {describeUplink(plan.uplink, planMs)}
        </Figure>
      )}
    </dl>
  );
}

/** Says that an approved plan no longer starts with the pass, since the countdown follows the pass. */
function ShiftNote({ view: { plan, newestPointing } }: { view: PassView }): ReactElement | null {
  const { time } = useTimeFormat();
  const shiftMs = newestPointing ? Date.parse(newestPointing.aos) - Date.parse(plan.aos) : 0;
  if (Math.abs(shiftMs) < NOTICEABLE_SHIFT_MS) return null;
  return (
    <span className="muted">
      AOS is {durationText(Math.abs(shiftMs))} {shiftMs > 0 ? 'later' : 'earlier'}. The plan keeps{' '}
      {time(plan.contactStart)} to {time(plan.contactEnd)}.
    </span>
  );
}

interface Props {
  readonly pass: ScheduledPass;
  readonly tracking?: StationTracking;
  readonly showsLevel: boolean;
}

/** What one link of a contact is sending, and how well it should be received. */
export function LiveLink({ pass, tracking, showsLevel }: Props): ReactElement {
  const query = useLiveView(pass);
  const view = query.data;
  return (
    <section className="live-link" aria-label={pass.link}>
      <header className="row wrap">
        <h4>{pass.link}</h4>
        <PassStatus pass={pass} />
        {view && <ShiftNote view={view} />}
        {!showsLevel && pass.weatherKind === 'forecast' && <WeatherCredit />}
      </header>
      {view ? <LinkFigures view={view} /> : <Pending query={query} />}
      {view && showsLevel && <LevelChart view={view} tracking={tracking} />}
    </section>
  );
}
