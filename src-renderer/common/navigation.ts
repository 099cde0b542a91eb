import type { PassRef, PassReport } from '../../src-main/api/types';
import { Store } from './store';

export const SCREENS = {
  schedule: 'Schedule',
  pass: 'Pass',
  live: 'Live',
  measurements: 'Measurements',
  policies: 'Policies',
  studies: 'Studies',
  setup: 'Setup',
};
export type ScreenName = keyof typeof SCREENS;

const fromHash = (): ScreenName =>
  Object.hasOwn(SCREENS, location.hash.slice(1)) ? (location.hash.slice(1) as ScreenName) : 'schedule';

export const screen = new Store(fromHash());
addEventListener('hashchange', () => screen.set(fromHash()));

export function goTo(name: ScreenName): void {
  location.hash = name;
}

/** The pass that the operator picked, and the scenario that it belongs to. */
export const selection = new Store<(PassRef & { readonly scenarioId: number }) | null>(null);

export const durationMs = ({ aos, los }: PassReport): number => Date.parse(los) - Date.parse(aos);
