import type { Modcod } from './modcods';

/** The MODCOD and symbol rate that a plan chooses. */
export interface Waveform {
  readonly modcod: Modcod;
  readonly symbolRateMbaud: number;
}
