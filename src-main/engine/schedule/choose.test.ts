import fc from 'fast-check';
import { expect, it } from 'vitest';
import { highsSolver } from '../../clients/highs';
import { chooseOptions } from './choose';

const whole = (min, max) => fc.integer({ min, max });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const pointing = fc.record({ azimuthDeg: whole(0, 359), elevationDeg: whole(0, 40) });
const NO_SOLVER = {
  solve: () => Promise.reject(new Error('One antenna needs no solver.')),
  timeLimitS: 1,
};

const anyCase = ({ stationCount, hasLimits, hasParts }) =>
  fc
    .record({
      stations: fc.array(
        fc.record({
          setupS: fc.constantFrom(0, 60),
          slew: fc.constantFrom({}, { azimuthDegPerS: 1.5, elevationDegPerS: 1 }),
        }),
        { minLength: stationCount, maxLength: stationCount },
      ),
      days: fc.array(
        hasLimits
          ? fc.record({
              minContactsPerDay: maybe(whole(1, 2)),
              maxContactsPerDay: maybe(whole(2, 3)),
              dailyDataGbit: maybe(whole(0, 150)),
              dailyTransmitS: maybe(whole(300, 1200)),
            })
          : fc.record({}),
        { minLength: 2, maxLength: 2 },
      ),
      options: fc.array(
        fc.record({
          station: whole(0, stationCount - 1),
          link: whole(0, 3),
          startS: whole(0, 2400),
          lengthS: whole(120, 700),
          gbit: whole(1, 100),
          start: pointing,
          end: pointing,
          isPart: fc.boolean(),
        }),
        { minLength: 1, maxLength: 11, size: 'max' },
      ),
    })
    .map(({ stations, days, options }) =>
      options.map(({ station, link, startS, lengthS, gbit, start, end, isPart }, i) => ({
        fromMs: startS * 1000,
        toMs: (startS + lengthS) * 1000,
        passKey: hasParts && isPart ? -1 - station - 10 * link : i,
        station: { id: `s${station}`, ...stations[station] },
        linkId: `l${link}`,
        day: days[link % 2],
        priority: link < 2 ? 1 : 3,
        bits: gbit * 1e9,
        carriesData: true,
        start,
        end,
      })),
    );

/** [wanted contacts met, worth], straight from the rules; undefined if one is broken. */
function score(chosen) {
  for (const a of chosen) {
    for (const b of chosen) {
      if (a === b || a.fromMs > b.fromMs) continue;
      const { setupS, slew } = a.station;
      const turnDeg = Math.min(
        Math.abs(a.end.azimuthDeg - b.start.azimuthDeg),
        360 - Math.abs(a.end.azimuthDeg - b.start.azimuthDeg),
      );
      const slewS = slew.azimuthDegPerS
        ? Math.max(turnDeg / 1.5, Math.abs(a.end.elevationDeg - b.start.elevationDeg))
        : 0;
      if (a.passKey === b.passKey || (a.linkId === b.linkId && b.fromMs < a.toMs)) return undefined;
      if (a.station.id === b.station.id && b.fromMs < a.toMs + 1000 * (setupS + slewS)) return undefined;
    }
  }
  let [met, worth] = [0, 0];
  for (const day of new Set(chosen.map((option) => option.day))) {
    const own = chosen.filter((option) => option.day === day).sort((a, b) => b.priority - a.priority);
    if (
      own.length > day.maxContactsPerDay ||
      own.reduce((s, o) => s + (o.toMs - o.fromMs) / 1000, 0) > day.dailyTransmitS
    )
      return undefined;
    met += Math.min(own.length, day.minContactsPerDay ?? 0);
    let leftGbit = day.dailyDataGbit ?? 1e9;
    for (const { bits, priority } of own) {
      worth += priority * Math.min(leftGbit, bits / 1e9);
      leftGbit = Math.max(0, leftGbit - bits / 1e9);
    }
  }
  return [met, worth];
}

function bruteForce(options) {
  const scores = Array.from({ length: 2 ** options.length }, (_, mask) =>
    score(options.filter((_, i) => mask & (1 << i))),
  );
  return scores.filter(Boolean).sort((a, b) => b[0] - a[0] || b[1] - a[1])[0];
}

it.each([
  ['one antenna, with no solver', { stationCount: 1 }, () => NO_SOLVER],
  ['three antennas', { stationCount: 3 }, () => highsSolver(30)],
  ['daily limits', { stationCount: 2, hasLimits: true }, () => highsSolver(30)],
  [
    'partial passes and daily limits',
    { stationCount: 2, hasLimits: true, hasParts: true },
    () => highsSolver(30),
  ],
])('equals brute force for %s', async (_, shape, solver) => {
  await fc.assert(
    fc.asyncProperty(anyCase(shape), async (options) => {
      const { chosen, slackWorth } = await chooseOptions(options, [], solver());
      expect([score(chosen), slackWorth]).toEqual([bruteForce(options), 0]);
    }),
    { numRuns: 200 },
  );
});

it('still gives a schedule that keeps the rules, and a gap, when the time runs out', async () => {
  const outOfTime = {
    solve: async () => ({ values: [], slack: Number.POSITIVE_INFINITY }),
    timeLimitS: 1,
  };
  await fc.assert(
    fc.asyncProperty(anyCase({ stationCount: 3 }), async (options) => {
      const { chosen, slackWorth } = await chooseOptions(options, [], outOfTime);
      expect(chosen.length).toBeGreaterThan(0);
      expect(score(chosen)[1] + slackWorth / 1e9).toBeGreaterThanOrEqual(bruteForce(options)[1]);
    }),
  );
});
