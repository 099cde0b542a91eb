import { randomUUID } from 'node:crypto';
import type { Decision } from '../../engine/decisions/decision';
import { seenAt } from '../../engine/decisions/origin';
import type { PassPlan } from '../../engine/pass/pass-plan';

export function blankDecision({ pass, setup: { station, link } }: PassPlan): Decision {
  return {
    id: 0,
    revision: 0,
    uid: randomUUID(),
    stationId: station.id,
    linkId: link.id,
    noradId: link.noradId,
    seen: seenAt(pass, station),
    choice: 'auto',
    state: 'draft',
    overrides: [],
    undo: [],
    redo: [],
  };
}
