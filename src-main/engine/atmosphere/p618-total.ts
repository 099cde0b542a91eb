// ITU-R P.618-14 sections 2.5 and 3.
import { fromDb } from '../base/units';

/** Gas and cloud stop growing below 5 %: the rain statistics already hold that part of them. */
export const gasAndCloudPercent = (percent: number): number => Math.max(percent, 5);

export function totalAttenuationDb(
  gasDb: number,
  cloudDb: number,
  rainDb: number,
  scintillationDb: number,
): number {
  return gasDb + Math.sqrt((rainDb + cloudDb) ** 2 + scintillationDb ** 2);
}

const RADIATING_K = 275;
const COSMIC_K = 2.7;

/** Scintillation absorbs nothing, so it adds no noise. */
export function skyNoiseK(gasDb: number, cloudDb: number, rainDb: number): number {
  const transmission = fromDb(-(gasDb + cloudDb + rainDb));
  return RADIATING_K * (1 - transmission) + COSMIC_K * transmission;
}
