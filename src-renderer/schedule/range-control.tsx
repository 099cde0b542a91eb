import { type ReactElement, useState } from 'react';
import { setPreferences, useAppState } from '../common/app-state';
import { useRange } from '../common/schedule';
import { useScheduleLayout } from '../common/schedule-layout';
import { Segmented, Tick } from '../common/widgets';
import { addDays, dayIn } from '../common/zoned-time';

const LENGTHS_BY_HOURS = { 6: '6 h', 24: '24 h', 72: '3 d', 168: '7 d', 336: '14 d' };
const FIRST_DAY = '1958-01-01';
const LAST_DAY = '2198-12-31';

/** The dates that the Schedule shows: a start day, or the clock, and a length. */
export function RangeControl(): ReactElement {
  const { timeZone } = useAppState().preferences;
  const { layout, changeLayout } = useScheduleLayout();
  const { fromMs, hours } = useRange();
  // While a year is being typed, the field holds dates such as 0002-08-17.
  const [typing, setTyping] = useState<string>();
  const day = dayIn(fromMs, timeZone);
  const stepDays = Math.ceil(hours / 24);
  const startOn = (startDay: string): void => {
    if (startDay >= FIRST_DAY && startDay <= LAST_DAY && startDay.length === FIRST_DAY.length)
      changeLayout({ startDay });
  };
  return (
    <>
      <Tick
        title="Start the range at the present hour, and move it on as the clock runs."
        isOn={!layout.startDay}
        onChange={(isOn) => changeLayout({ startDay: isOn ? undefined : day })}
      >
        Follow the clock
      </Tick>
      <button
        type="button"
        aria-label="Earlier dates"
        title="Show the dates before these."
        onClick={() => startOn(addDays(day, -stepDays))}
      >
        ‹
      </button>
      <input
        type="date"
        aria-label="Start day"
        min={FIRST_DAY}
        max={LAST_DAY}
        value={typing ?? day}
        onChange={({ target }) => {
          setTyping(target.value);
          startOn(target.value);
        }}
        onBlur={() => setTyping(undefined)}
      />
      <button
        type="button"
        aria-label="Later dates"
        title="Show the dates after these."
        onClick={() => startOn(addDays(day, stepDays))}
      >
        ›
      </button>
      <Segmented
        label="Window"
        value={String(hours)}
        options={LENGTHS_BY_HOURS}
        onChange={(chosen) => setPreferences({ windowHours: Number(chosen) })}
      />
    </>
  );
}
