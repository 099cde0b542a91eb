import type { UseQueryResult } from '@tanstack/react-query';
import type { PassView, ScheduledPass } from '../../src-main/api/types';
import type { PassPointing } from '../../src-main/common/pass-pointing';
import { api, usePost } from '../common/api';
import { referenceForViewing } from '../common/schedule';
import { nearestIndex } from '../pass/series';

/** The plan in force for one link. The parts of a card that ask for the same link share one request. */
export const useLiveView = (pass: ScheduledPass): UseQueryResult<PassView> =>
  usePost(api.pass, { json: { ref: referenceForViewing(pass) } });

/** The sample for the present moment or, before the contact, for its start. */
export const sampleNow = ({ timesMs, contactStart }: PassPointing, nowMs: number): number =>
  nearestIndex(timesMs, Math.max(nowMs, Date.parse(contactStart)));
