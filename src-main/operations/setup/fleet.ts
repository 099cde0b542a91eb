import type { UtcMs } from '../../engine/base/units';
import { type ElementAge, elementAge, nearestSet } from '../../engine/orbit/elements';
import type { Workspace } from '../../workspace/workspace';

/** A satellite's name, and the element set that a pass at the given time would use. */
export interface FleetElements {
  readonly noradId: number;
  readonly name: string;
  readonly epochMs: UtcMs;
  readonly age: ElementAge;
}

/** The numbers may be those of links that are not saved yet. One that the catalogue lacks is left out. */
export function fleetElements(
  workspace: Workspace,
  noradIds: readonly number[],
  atMs: UtcMs,
): FleetElements[] {
  return workspace.catalogue.satellites({ fromMs: atMs, toMs: atMs }, noradIds).map((satellite) => {
    const set = nearestSet(satellite, atMs);
    return {
      noradId: satellite.noradId,
      name: satellite.name,
      epochMs: set.epochMs,
      age: elementAge(set, atMs),
    };
  });
}
