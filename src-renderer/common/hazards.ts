import type { CatalogueEntry, ContactReport, PassReport } from '../../src-main/api/types';
import { typesetFixed } from '../../src-main/common/figures';
import { MS_PER_DAY } from './zoned-time';

/** No orbit's elements count as ageing before this. */
const FRESH_DAYS = 3;

const ageDaysAt = ({ elementsEpoch }: PassReport, nowMs: number): number =>
  Math.abs(nowMs - Date.parse(elementsEpoch)) / MS_PER_DAY;

/** True if the elements are old today. Fresh elements are days from a pass at the end of the week too, which is no fault. */
function hasOldElements(pass: PassReport, nowMs: number): boolean {
  return pass.elementsStatus !== 'normal' && ageDaysAt(pass, nowMs) > FRESH_DAYS;
}

/** An approved plan keeps the elements that it was made with, so its age matters only until fresh ones are imported. */
export function needsNewElements(
  pass: PassReport,
  satellites: readonly CatalogueEntry[],
  nowMs: number,
): boolean {
  if (!hasOldElements(pass, nowMs)) return false;
  const entry = satellites.find(({ noradId }) => noradId === pass.noradId);
  return !entry || Math.abs(nowMs - entry.newestEpochMs) > FRESH_DAYS * MS_PER_DAY;
}

export interface Hazard {
  readonly kind: 'in-line' | 'sun' | 'flux' | 'override' | 'no-link' | 'elements' | 'missing-interferers';
  readonly text: string;
}

/** What an operator should have seen before approving, with the gravest first. */
export function listHazards(pass: ContactReport, nowMs: number): Hazard[] {
  const hazards: Hazard[] = [];
  if (pass.closedS === 0 || (pass.segments.length > 0 && pass.volumeBits === 0))
    hazards.push({ kind: 'no-link', text: 'The link never keeps its margin.' });
  if (pass.overrideWarning) hazards.push({ kind: 'override', text: pass.overrideWarning });
  if (hasOldElements(pass, nowMs)) {
    const days = typesetFixed(ageDaysAt(pass, nowMs), 0);
    const age = Date.parse(pass.elementsEpoch) < nowMs ? `${days} days old` : `dated ${days} days ahead`;
    hazards.push({ kind: 'elements', text: `The elements of ${pass.name} are ${age}.` });
  } else if (pass.elementsStatus === 'serious') {
    hazards.push({
      kind: 'elements',
      text: 'The pass is too far from the epoch of its elements to be timed well.',
    });
  }
  hazards.push(...pass.events.map(({ kind, text }) => ({ kind, text })));
  for (const { code, message } of pass.flags) {
    if (code === 'missing-interferers') hazards.push({ kind: code, text: message });
  }
  return hazards;
}

/** These come from the setup. Where every contact has one, it says nothing about the passes being approved. */
const SETUP_NOTES: readonly Hazard[] = [
  { kind: 'elements', text: 'The elements are old for every contact of the schedule.' },
  {
    kind: 'missing-interferers',
    text: 'Interferers without elements are left out of every contact of the schedule.',
  },
];

export interface Warning<Pass> {
  readonly text: string;
  readonly passes: readonly Pass[];
}

export interface HazardSummary<Pass> {
  /** Each text once, with the passes that it holds for. */
  readonly warnings: readonly Warning<Pass>[];
  /** What holds for the whole schedule, and so is no warning about these passes. */
  readonly notes: readonly string[];
}

const GRAVE_KINDS: readonly Hazard['kind'][] = ['no-link', 'override'];

/** Sets what is particular to `passes` apart from what all the schedule's `contacts` share. */
export function summariseHazards<Pass extends ContactReport>(
  passes: readonly Pass[],
  contacts: readonly ContactReport[],
  nowMs: number,
): HazardSummary<Pass> {
  const everyPass = [...passes, ...contacts];
  const shared = SETUP_NOTES.filter(
    ({ kind }) =>
      contacts.length > 1 &&
      everyPass.every((pass) => listHazards(pass, nowMs).some((own) => own.kind === kind)),
  );
  const particular = passes
    .flatMap((pass) => listHazards(pass, nowMs).map((hazard) => ({ ...hazard, pass })))
    .filter(({ kind }) => !shared.some((note) => note.kind === kind))
    .sort((a, b) => Number(GRAVE_KINDS.includes(b.kind)) - Number(GRAVE_KINDS.includes(a.kind)));
  const passesByText = new Map<string, Set<Pass>>();
  for (const { text, pass } of particular)
    passesByText.set(text, (passesByText.get(text) ?? new Set<Pass>()).add(pass));
  return {
    warnings: [...passesByText].map(([text, own]) => ({ text, passes: [...own] })),
    notes: shared.map(({ text }) => text),
  };
}
