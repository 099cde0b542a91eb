import type { Modcod } from './modcods';

/** What a plan chooses. */
export interface Waveform {
  readonly modcod: Modcod;
  readonly symbolRateMbaud: number;
}
