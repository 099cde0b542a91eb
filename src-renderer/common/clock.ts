import { useSyncExternalStore } from 'react';
import { Store } from './store';

export interface ClockSetting {
  /** The time that the clock was set to, or null if it shows the real time. */
  readonly setToMs: number | null;
  readonly speed: number;
  /** The computer's time when it was set. The clock is derived from this, never from counting ticks. */
  readonly sinceMs: number;
}

export const clockSetting = new Store<ClockSetting>({ setToMs: null, speed: 1, sinceMs: 0 });

export function clockNowMs(): number {
  const { setToMs, speed, sinceMs } = clockSetting.get();
  return setToMs === null ? Date.now() : setToMs + (Date.now() - sinceMs) * speed;
}

export function runClock(setToMs: number | null, speed = clockSetting.get().speed): void {
  clockSetting.set({ setToMs, speed: setToMs === null ? 1 : speed, sinceMs: Date.now() });
}

const STORAGE_KEY = 'clock';
clockSetting.subscribe(() => sessionStorage.setItem(STORAGE_KEY, JSON.stringify(clockSetting.get())));

/** After a reload the clock continues from where it was, so that it stays in step with hardware in a rehearsal. */
export function startClock(storedMs: number | null): void {
  const kept: ClockSetting | null = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? 'null');
  if (kept && storedMs !== null && kept.setToMs !== null) clockSetting.set(kept);
  else runClock(storedMs);
}

const tick = new Store(Date.now());
clockSetting.subscribe(() => tick.set(clockNowMs()));
setInterval(() => tick.set(clockNowMs()), 250);

/** The one clock of every view, rounded down to a step so that a view redraws no more than it needs. */
export function useNowMs(stepMs = 1000): number {
  return useSyncExternalStore(tick.subscribe, () => Math.floor(tick.get() / stepMs) * stepMs);
}
