import { describe, expect, it } from 'vitest';
import { isSpareCopy, meetsFilter } from './pass-filter';

const pass = (changes = {}) => ({
  aos: '2026-08-17T23:00:00Z',
  contactStart: '2026-08-17T23:00:00Z',
  contactEnd: '2026-08-17T23:10:00Z',
  state: 'draft',
  choice: 'auto',
  scheduled: true,
  isLost: false,
  reason: null,
  drift: null,
  ...changes,
});
const meets = (changes, filter, { now = '2026-08-17T00:00Z', timeZone = 'UTC', satellites = [] } = {}) =>
  meetsFilter(pass(changes), filter, { nowMs: Date.parse(now), timeZone, satellites, statusWord: () => '' });

describe('the filter', () => {
  it('takes the day in the display zone', () => {
    expect(meets({}, { day: '2026-08-17' })).toBe(true);
    expect(meets({}, { day: '2026-08-17' }, { timeZone: 'Europe/Berlin' })).toBe(false);
    expect(meets({}, { day: '2026-08-18' }, { timeZone: 'Europe/Berlin' })).toBe(true);
  });

  it.each([
    ['2026-08-16T22:59Z', false],
    ['2026-08-16T23:01Z', true],
    ['2026-08-17T23:05Z', true],
    ['2026-08-17T23:10Z', false],
  ])('at %s counts the draft among those of the next 24 hours: %s', (now, isCounted) => {
    expect(meets({}, { status: 'draft-soon' }, { now })).toBe(isCounted);
  });

  it("counts an approved plan's old elements only until fresh ones are imported", () => {
    const approved = {
      state: 'approved',
      noradId: 1,
      elementsEpoch: '2026-08-10T00:00Z',
      elementsStatus: 'caution',
    };
    const isOldWith = (newest) =>
      meets(
        approved,
        { status: 'old-elements' },
        { satellites: [{ noradId: 1, newestEpochMs: Date.parse(newest) }] },
      );
    expect(isOldWith('2026-08-10T00:00Z')).toBe(true);
    expect(isOldWith('2026-08-16T00:00Z')).toBe(false);
  });

  it('counts a clashing approval and a blocked pin as conflicts, but not a draft that is left out', () => {
    const filter = { status: 'conflict' };
    expect(meets({ state: 'approved', reason: 'Overlaps TERRA.' }, filter)).toBe(true);
    expect(meets({ choice: 'pin', scheduled: false }, filter)).toBe(true);
    expect(meets({ scheduled: false, reason: 'Overlaps TERRA.' }, filter)).toBe(false);
  });
});

it('never hides a copy that is lost, or that the operator has decided on', () => {
  expect(isSpareCopy(pass({ scheduled: false }))).toBe(true);
  for (const changes of [{ isLost: true }, { choice: 'pin' }, { choice: 'skip' }, { state: 'approved' }])
    expect(isSpareCopy(pass({ scheduled: false, ...changes }))).toBe(false);
});
