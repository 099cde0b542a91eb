import { type FormEvent, type ReactElement, useState } from 'react';
import { setClock } from '../common/app-state';
import { clockNowMs, clockSetting, runClock, useNowMs } from '../common/clock';
import { dayOfYear, UTC } from '../common/format';
import { Status } from '../common/status';
import { useStore } from '../common/store';
import { Flyout, Segmented } from '../common/widgets';

function ClockForm(): ReactElement {
  const { setToMs, speed } = useStore(clockSetting);
  const [text, setText] = useState(() => UTC.full(clockNowMs()).replace(' ', 'T'));
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    setClock(Date.parse(`${text}Z`));
  };
  return (
    <>
      <form className="row bottom" onSubmit={submit}>
        <label className="field">
          <span>Set the clock to (UTC)</span>
          <input
            type="datetime-local"
            step="1"
            required
            min="1957-01-01T00:00"
            max="2199-01-01T00:00"
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
        </label>
        <button type="submit">Set</button>
      </form>
      <div className="row">
        <Segmented
          label="Speed"
          value={String(speed)}
          options={{ 0: 'Hold', 1: '1×', 10: '10×', 60: '60×' }}
          onChange={(next) => runClock(clockNowMs(), Number(next))}
        />
        <button type="button" className="push" disabled={setToMs === null} onClick={() => setClock(null)}>
          Go live
        </button>
      </div>
    </>
  );
}

export function ClockControl(): ReactElement {
  const nowMs = useNowMs();
  const { setToMs, speed } = useStore(clockSetting);
  const replay = { 0: 'Held', 1: 'Replay' }[speed] ?? `Replay ${speed}×`;
  return (
    <Flyout
      label="Clock"
      trigger={
        <button type="button" className="readout" title="Set the clock">
          <small>
            <Status level={setToMs === null ? 'normal' : 'standby'}>
              {setToMs === null ? 'Live' : replay}
            </Status>{' '}
            · day {String(dayOfYear(nowMs)).padStart(3, '0')}
          </small>
          <time>{UTC.full(nowMs)} UTC</time>
        </button>
      }
    >
      <ClockForm />
    </Flyout>
  );
}
