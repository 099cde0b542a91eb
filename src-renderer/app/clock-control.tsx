import { type FormEvent, type ReactElement, useState } from 'react';
import { setClock } from '../common/app-state';
import { clockNowMs, clockSetting, runClock, useNowMs } from '../common/clock';
import { TextInput } from '../common/form/inputs';
import { parseUtcText, UTC_ADVICE } from '../common/form/quantity';
import { dayOfYear, UTC } from '../common/format';
import { Status } from '../common/status';
import { useStore } from '../common/store';
import { Flyout, Segmented } from '../common/widgets';

function ClockForm(): ReactElement {
  const { setToMs, speed } = useStore(clockSetting);
  const [text, setText] = useState(() => UTC.full(clockNowMs()));
  const timeMs = parseUtcText(text);
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (timeMs !== undefined) setClock(timeMs);
  };
  return (
    <>
      <form className="row top" onSubmit={submit}>
        <TextInput
          label="Set the clock to, UTC"
          value={text}
          refusal={timeMs === undefined ? UTC_ADVICE : undefined}
          onChange={setText}
        />
        <button type="submit" className="beside-field" disabled={timeMs === undefined}>
          Set
        </button>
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
