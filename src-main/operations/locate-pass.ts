import type { LinkSetup } from '../engine/budget/link-budget';
import { InputError } from '../engine/input-error';
import { periodMs } from '../engine/orbit/elements';
import { findPasses, type Pass } from '../engine/orbit/passes';
import { linkById, stationById } from '../engine/scenario/scenario';
import { linkSetupOf, type PlanningInputs } from '../engine/schedule/scenario-plan';
import { MS_PER_HOUR, type TimeSpan, type UtcMs } from '../engine/units';

/** Names a pass by when it was last seen, so that it is found again after new elements or settings move it. */
export interface PassRef {
  readonly stationId: string;
  readonly linkId: string;
  readonly aosMs: UtcMs;
  readonly losMs: UtcMs;
}

export interface PassRequest {
  readonly inputs: PlanningInputs;
  readonly ref: PassRef;
}

export const spanOf = ({ aosMs, losMs }: PassRef): TimeSpan => ({ fromMs: aosMs, toMs: losMs });

export function locatePass({ inputs, ref }: PassRequest): { setup: LinkSetup; pass: Pass } {
  const setup = linkSetupOf(
    inputs,
    stationById(inputs.scenario, ref.stationId),
    linkById(inputs.scenario, ref.linkId),
  );
  const satellites = inputs.satellites.filter(({ noradId }) => noradId === setup.link.noradId);
  const distanceMs = (pass: Pass): number => Math.abs(pass.aosMs + pass.losMs - ref.aosMs - ref.losMs);
  const reachMs = Math.round(Math.min(MS_PER_HOUR, ...satellites.map(({ sets }) => periodMs(sets[0]) / 4)));
  for (const padMs of [0, reachMs]) {
    const { passes } = findPasses(satellites, setup.station, {
      fromMs: ref.aosMs - padMs,
      toMs: ref.losMs + padMs,
    });
    const [pass] = passes.sort((a, b) => distanceMs(a) - distanceMs(b));
    if (pass) return { setup, pass };
  }
  throw new InputError(
    'With the present elements and settings this pass no longer happens. Pick another from the schedule.',
  );
}
