import type { Memo } from '../base/memo';
import type { TimeSpan } from '../base/units';
import { linkModes } from '../budget/ladder';
import type { LinkSetup } from '../budget/link-setup';
import { findCauses } from '../decisions/causes';
import {
  approvedContact,
  type Contact,
  draftContact,
  presentFields,
  presentPass,
  presentSpan,
} from '../decisions/contact';
import type { Approval, Decision } from '../decisions/decision';
import { couldBeSame } from '../decisions/matching';
import { type ApprovalCheck, checkApproval } from '../decisions/review';
import { orbitAt, withOrbit } from '../orbit/orbit-sources';
import type { Pass } from '../orbit/passes';
import { type PassPlan, planPass } from '../pass/pass-plan';
import type { Link } from '../scenario/link';
import type { Station } from '../scenario/station';
import type { Mode } from '../waveforms/signal';
import { forecastFor } from '../weather/forecast';
import { neighboursFor } from './decided-passes';
import { buildLinkSetup, type PlanningInputs } from './planning-inputs';

/** One link at one station. It plans that pair's passes, and keeps in the memo whatever it works out. */
export class LinkAtStation {
  readonly #setup: LinkSetup;
  readonly #neighbours: readonly Decision[];
  #modes?: readonly Mode[];
  #setupKey?: number;

  constructor(
    inputs: PlanningInputs,
    station: Station,
    link: Link,
    private readonly memo: Memo,
  ) {
    this.#setup = buildLinkSetup(inputs, station, link);
    this.#neighbours = neighboursFor(inputs, station, link);
  }

  draft(pass: Pass, decision: Decision | undefined, part?: TimeSpan): Contact {
    const { memo } = this;
    const computed = this.#plan(pass);
    return memo.get(
      () =>
        `draft ${memo.keyByIdentity(computed)} ${memo.keyByIdentity(decision)} ${this.#neighboursKey(pass)} ${part?.fromMs} ${part?.toMs}`,
      () => draftContact(computed, decision, part, this.#neighbours),
    );
  }

  /** What an approved contact would be if it were approved again now. */
  present(pass: Pass, decision: Decision, approval: Approval): Contact {
    const now = presentPass(pass, approval);
    return this.draft(now, decision, presentSpan(now, this.#setup.station, decision, approval));
  }

  neighboursNear(pass: Pass): Decision[] {
    return this.#neighbours.filter(({ seen }) => couldBeSame(pass, seen));
  }

  #plan(pass: Pass): PassPlan {
    const { outlook, ...lasting } = this.#setup;
    const makeKey = (): string => {
      this.#setupKey ??= this.memo.keyByContent(lasting);
      // The outlook holds the present time, so only what it says of this pass goes in the key.
      return `plan ${this.#setupKey} ${JSON.stringify([pass, outlook && forecastFor(outlook, pass, lasting.climate)])}`;
    };
    return this.memo.get(makeKey, () => {
      this.#modes ??= linkModes(lasting.link, lasting.pins);
      return planPass(this.#setup, pass, this.#modes);
    });
  }

  #neighboursKey(pass: Pass): string {
    return neighboursKey(this.neighboursNear(pass));
  }
}

const neighboursKey = (neighbours: readonly Decision[]): string =>
  JSON.stringify(neighbours.map(({ id, revision, overrides, seen }) => [id, revision, overrides, seen]));

/** Where an approved pass is today. */
export interface FoundPass {
  readonly pair: LinkAtStation;
  readonly pass: Pass;
}

function causesOfLoss(inputs: PlanningInputs, decision: Decision, approval: Approval): string[] {
  const { stations, links } = inputs.scenario;
  const station = stations.find(({ id }) => id === decision.stationId);
  const link = links.find(({ id }) => id === decision.linkId);
  if (!station || !link) return [`the ${station ? 'link' : 'antenna'} was removed`];
  const satellite = inputs.satellites.find(({ noradId }) => noradId === link.noradId);
  if (!satellite) return ['there are no elements for the satellite'];
  const pass = withOrbit(approval.pass, orbitAt(satellite, approval.pass.tcaMs));
  return findCauses(approval, { setup: { ...approval.setup, station, link }, pass });
}

export function keptApproved(
  decision: Decision,
  approval: Approval,
  stations: readonly Station[],
  neighbours: readonly Decision[],
  memo: Memo,
): Contact {
  const station = stations.find(({ id }) => id === decision.stationId);
  return memo.get(
    () =>
      `approved ${memo.keyByIdentity(decision)} ${JSON.stringify(station && presentFields(station))} ${neighboursKey(neighbours)}`,
    () => approvedContact(decision, approval, stations, neighbours),
  );
}

/** An approved or flown contact, and how an approved one stands today. `found` is missing if its pass is gone. */
export function approvedWithCheck(
  inputs: PlanningInputs,
  decision: Decision,
  approval: Approval,
  found: FoundPass | undefined,
  memo: Memo,
): { contact: Contact; check?: ApprovalCheck } {
  const { stations, review: limits } = inputs.scenario;
  const neighbours = found?.pair.neighboursNear(approval.pass) ?? [];
  const contact = keptApproved(decision, approval, stations, neighbours, memo);
  if (decision.state !== 'approved') return { contact };
  const causesIfGone = (): string[] => causesOfLoss(inputs, decision, approval);
  if (!found) return { contact, check: checkApproval(contact, undefined, limits, causesIfGone) };
  const present = found.pair.present(found.pass, decision, approval);
  const check = memo.get(
    () => `check ${memo.keyByIdentity(contact)} ${memo.keyByIdentity(present)} ${JSON.stringify(limits)}`,
    () => checkApproval(contact, present, limits, causesIfGone),
  );
  return { contact, check };
}
