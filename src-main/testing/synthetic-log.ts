import { seededRandom } from '../engine/base/random';
import { linkBudget } from '../engine/budget/link-budget';
import { findPasses } from '../engine/orbit/passes';
import { GeometryBuilder } from '../engine/pass/pass-geometry';
import { sampleTimesMs } from '../engine/pass/sample-times';
import { elementSet, hoursFrom, linkSetup, START_MS, satelliteOf, textFile } from './fixtures';

/** A CSV of the clear-sky budget with seeded noise. `fault` gives what is added to each reading, or null for no lock. */
export function syntheticLog({
  changes = { link: { eirpDbw: 12 } },
  set = elementSet(),
  days = 4,
  stepS = 4,
  seed = 1,
  term = 'cn0DbHz',
  heading = 'cn0',
  noise = 0.3,
  aheadS = 0,
  fault = (_point) => 0,
} = {}) {
  const setup = linkSetup(changes);
  const random = seededRandom(seed);
  const rows = findPasses([satelliteOf(set)], setup.station, hoursFrom(START_MS, 24 * days)).passes.flatMap(
    (pass, passNumber) => {
      const track = new GeometryBuilder(setup, pass).at(sampleTimesMs(pass, 1000 * stepS));
      const values = linkBudget(setup, track).series(term, track.timeMs.length);
      return Array.from(track.timeMs, (timeMs, i) => {
        const point = {
          passNumber,
          day: (timeMs - START_MS) / 86_400_000,
          fromPeakS: (timeMs - pass.tcaMs) / 1000,
          azimuthDeg: track.azimuthDeg[i],
          elevationDeg: track.elevationDeg[i],
        };
        const added = fault(point);
        const time = new Date(timeMs + 1000 * aheadS).toISOString();
        return added === null
          ? `${time},,0`
          : `${time},${(values[i] + added + noise * random.normal()).toFixed(2)},1`;
      });
    },
  );
  return textFile([`time,${heading},lock`, ...rows].join('\n'), 'synthetic.csv');
}
