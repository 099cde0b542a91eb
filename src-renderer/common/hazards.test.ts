import { describe, expect, it } from 'vitest';
import { summariseHazards } from './hazards';

const NOW_MS = Date.parse('2026-08-17T00:00Z');
const pass = (changes = {}) => ({
  name: 'AQUA',
  elementsEpoch: '2026-08-16T12:00Z',
  elementsStatus: 'normal',
  events: [],
  flags: [],
  segments: [{}],
  volumeBits: 1e9,
  overrideWarning: null,
  ...changes,
});
const OLD = { elementsEpoch: '2026-08-09T00:00Z', elementsStatus: 'caution' };
const summary = (passes, contacts = passes) => summariseHazards(passes, contacts, NOW_MS);

describe('the warnings before an approval', () => {
  it('leave out the age that fresh elements reach by the end of the week', () => {
    expect(summary([pass({ elementsStatus: 'caution' }), pass()])).toEqual({ warnings: [], notes: [] });
  });

  it('name old elements once for their satellite', () => {
    const old = [pass(OLD), pass(OLD)];
    expect(summary([...old, pass({ name: 'TERRA' })]).warnings).toEqual([
      { text: 'The elements of AQUA are 8 days old.', passes: old },
    ]);
  });

  it('turn what the whole schedule shares into a note', () => {
    const contacts = [pass(OLD), pass({ ...OLD, name: 'TERRA' })];
    expect(summary([contacts[0]], contacts)).toEqual({
      warnings: [],
      notes: ['The elements are old for every contact of the schedule.'],
    });
  });

  it('put a link that never closes first, even if no contact closes', () => {
    const sun = { kind: 'sun', text: 'The Sun crosses the beam.' };
    const { warnings } = summary([pass({ volumeBits: 0, events: [sun] }), pass({ volumeBits: 0 })]);
    expect(warnings.map(({ text }) => text)).toEqual(['The link never keeps its margin.', sun.text]);
  });
});
