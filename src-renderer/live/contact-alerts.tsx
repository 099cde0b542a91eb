import { type ReactElement, useEffect } from 'react';
import { typesetFixed } from '../../src-main/common/figures';
import { setPreferences, useAppState } from '../common/app-state';
import { clockSetting, useNowMs } from '../common/clock';
import { durationText } from '../common/format';
import { goTo } from '../common/navigation';
import { notify } from '../common/notices';
import { presentStartMs } from '../common/present-times';
import { usePasses } from '../common/schedule';

const LEADS_S = [0, 60, 120, 300, 600, 1800];
const announced: { name: string; startMs: number }[] = [];
/** New elements can move a contact. One that starts this close to an announced contact is not announced again. */
const SAME_CONTACT_MS = 10 * 60_000;

export function ContactAlerts(): null {
  const { alertLeadS } = useAppState().preferences;
  const passes = usePasses();
  const nowMs = useNowMs();
  useEffect(() => {
    for (const pass of passes) {
      const name = `${pass.name} at ${pass.station}`;
      const startMs = presentStartMs(pass);
      const isDue = pass.scheduled && startMs > nowMs && startMs - nowMs <= 1000 * alertLeadS;
      if (
        !isDue ||
        announced.some((old) => old.name === name && Math.abs(old.startMs - startMs) < SAME_CONTACT_MS)
      )
        continue;
      announced.push({ name, startMs });
      const title = `${clockSetting.get().setToMs === null ? '' : 'Rehearsal: '}${name}, AOS in ${durationText(startMs - nowMs)}`;
      if (globalThis.Notification?.permission === 'granted')
        new Notification(title, { body: `Peak ${typesetFixed(pass.maxElevationDeg, 0)}°, ${pass.state}` });
      notify({ level: 'standby', title, action: { label: 'Watch it', run: () => goTo('live') } });
    }
  }, [passes, nowMs, alertLeadS]);
  return null;
}

export function AlertChoice(): ReactElement {
  const { alertLeadS } = useAppState().preferences;
  const choose = (leadS: number): void => {
    setPreferences({ alertLeadS: leadS });
    if (leadS > 0) void globalThis.Notification?.requestPermission();
  };
  return (
    <select
      aria-label="Notification"
      value={alertLeadS}
      onChange={({ target }) => choose(Number(target.value))}
    >
      {LEADS_S.map((leadS) => (
        <option key={leadS} value={leadS}>
          {leadS === 0 ? 'No notification' : `Notify ${leadS / 60} min before AOS`}
        </option>
      ))}
    </select>
  );
}
