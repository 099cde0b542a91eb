import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DELHI, elementSet, hoursFrom, linkSetup, START_MS, satelliteOf } from '../../testing/fixtures';
import { expectRelative } from '../../testing/vitest';
import { findPasses } from '../orbit/passes';
import { planPass } from './pass-plan';
import { samplePass } from './pass-samples';
import { sampleTimesMs } from './sample-times';

const { passes } = findPasses([satelliteOf(elementSet())], DELHI, hoursFrom(START_MS, 48));

it('covers the pass with segments that keep the margin and the dwell', () => {
  const anyLink = fc.record({
    eirpDbw: fc.integer({ min: 5, max: 45 }),
    marginDb: fc.constantFrom(0, 1.5, 3),
    minDwellS: fc.constantFrom(0, 5, 45),
    modcods: fc.constantFrom('dvb-s2', 'dvb-s2x', ['QPSK 1/2', 'BPSK 1/5']),
  });
  fc.assert(
    fc.property(fc.constantFrom(...passes), anyLink, (pass, link) => {
      const plan = planPass(linkSetup({ link, weather: { kind: 'statistical', percent: 1 } }), pass);
      const { segments, bestFixed } = plan.acm;
      expect([pass.aosMs, ...segments.map((s) => s.endMs)]).toEqual([
        ...segments.map((s) => s.startMs),
        pass.losMs,
      ]);
      for (const { startMs, endMs, mode } of segments) {
        expect(endMs - startMs).toBeGreaterThanOrEqual(mode ? Math.max(1, link.minDwellS * 1000) : 1);
      }
      const { budget, segments: inForce } = samplePass(plan, sampleTimesMs(pass, 1000));
      expect(
        inForce.filter(({ mode }, i) => mode && budget.at('marginDb', i) < link.marginDb - 1e-9),
      ).toEqual([]);
      expect(plan.volumeBits).toBeGreaterThanOrEqual((bestFixed?.volumeBits ?? 0) * (1 - 1e-12));
    }),
    { numRuns: 60 },
  );
});

it('carries rate × duration when one MODCOD closes throughout', () => {
  const [pass] = passes;
  const plan = planPass(linkSetup({ link: { eirpDbw: 70, modcods: ['QPSK 1/2'] } }), pass);
  expectRelative(plan.volumeBits, (0.988858 * 25e6 * (pass.losMs - pass.aosMs)) / 1000, 1e-6);
});

it('calls a link that never closes down, with no margin', () => {
  const { acm } = planPass(linkSetup({ link: { eirpDbw: -30 } }), passes[0]);
  expect(acm).toMatchObject({
    segments: [{ mode: null, minMarginDb: null, volumeBits: 0 }],
    bestFixed: null,
  });
});

it('samples on whole multiples of the step', () => {
  expect([...sampleTimesMs({ aosMs: 10_001, losMs: 40_000 }, 10_000)]).toEqual([20_000, 30_000]);
  expect([...sampleTimesMs({ aosMs: 10_001, losMs: 12_000 }, 10_000)]).toEqual([]);
});
