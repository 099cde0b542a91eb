import { expect, it } from 'vitest';
import { passReference } from './pass-reference';

const aos = '2026-08-17T06:00:00.000Z';
const los = '2026-08-17T06:10:00.000Z';
const midway = '2026-08-17T06:05:00.000Z';
const pass = { stationId: 's', linkId: 'l', aos, los, contactStart: aos, contactEnd: los, decisionId: null };

it('names a whole, undecided pass by its station, link and times alone', () => {
  expect(passReference(pass)).toEqual({
    stationId: 's',
    linkId: 'l',
    aosMs: Date.parse(aos),
    losMs: Date.parse(los),
  });
});

it.each([
  [midway, los],
  [aos, midway],
])('names the contact when it runs only from %s to %s', (contactStart, contactEnd) => {
  expect(passReference({ ...pass, contactStart, contactEnd }).contact).toEqual({
    fromMs: Date.parse(contactStart),
    toMs: Date.parse(contactEnd),
  });
});

it.each([null, { by: 'day shift' }])('names the decision when the approval is %j', (approval) => {
  expect(passReference({ ...pass, decisionId: 7, approval }).decisionId).toBe(7);
});
