import { expect, it } from 'vitest';
import { presentStartMs } from '../common/present-times';
import { findLiveContact } from './live-contact';

const time = (seconds) => new Date(1000 * seconds).toISOString();
const contact = (fromS, toS, changes = {}) => ({
  stationId: 'dish',
  noradId: 1,
  frequencyGhz: 8,
  scheduled: true,
  drift: null,
  aos: time(fromS),
  los: time(toS),
  contactStart: time(fromS),
  contactEnd: time(toS),
  ...changes,
});
const moved = (seconds) => ({ drift: { isGone: false, aosShiftS: seconds, losShiftS: seconds } });

it('takes two links of one satellite together, and leads with the one that lasts longer', () => {
  const xBand = contact(100, 500);
  const sBand = contact(150, 700, { frequencyGhz: 2.2 });
  const nextOrbit = contact(6000, 6600);
  const passes = [nextOrbit, xBand, sBand, contact(0, 900, { stationId: 'other' })];
  expect(findLiveContact(passes, 'dish', 0)).toEqual({
    links: [sBand, xBand],
    lead: xBand,
    following: nextOrbit,
  });
  expect(findLiveContact(passes, 'dish', 200_000).lead).toBe(sBand);
  expect(findLiveContact(passes, 'dish', 600_000).links).toEqual([sBand]);
});

it('keeps a late satellite past its approved LOS, and lets an early one go before it', () => {
  const next = contact(2000, 2600, { noradId: 2 });
  const late = contact(100, 700, moved(90));
  expect(presentStartMs(late)).toBe(190_000);
  expect(findLiveContact([late, next], 'dish', 750_000).lead).toBe(late);
  expect(findLiveContact([contact(100, 700, moved(-90)), next], 'dish', 650_000).lead).toBe(next);
});

it('shows neither a pass that is left out nor one that has vanished', () => {
  const passes = [contact(100, 700, { scheduled: false }), contact(900, 1500, { drift: { isGone: true } })];
  expect(findLiveContact(passes, 'dish', 0)).toBeUndefined();
});
