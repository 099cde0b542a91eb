import { z } from 'zod';
import { InputError } from '../base/input-error';
import { between, type Complain, flag, label, rules } from './fields';
import { type Link, linkSchema } from './link';
import { satelliteSchema } from './satellite';
import { type Station, stationSchema } from './station';
import { beamHoppingSchema, crossLinkSchema } from './studies';
import { weatherSchema } from './weather';

export const scenarioSchema = z
  .strictObject({
    name: label.optional(),
    description: z.string().max(2000, 'Enter at most 2,000 characters.').optional(),
    stations: z
      .array(stationSchema, { error: 'Give a list of stations.' })
      .min(1, 'Give at least one station.')
      .max(200, 'Give at most 200 stations.'),
    links: z.array(linkSchema, { error: 'Give a list of links.' }).max(20_000, 'Give at most 20,000 links.'),
    satellites: z.array(satelliteSchema).max(20_000).optional(),
    schedule: z
      .strictObject({ allowPartial: flag.optional(), timeLimitS: between(0.1, 600, 's').optional() })
      .optional(),
    /** When an approved plan needs review. Left out, these are 2 %, 0.5 dB and 10 %. */
    review: z
      .strictObject({
        lostPercent: between(0, 100, '%').optional(),
        marginDropDb: between(0, 100, 'dB').optional(),
        gainPercent: between(0.1, 10_000, '%').optional(),
      })
      .optional(),
    crossLinks: z.array(crossLinkSchema).max(100).optional(),
    beamHopping: beamHoppingSchema.optional(),
    weather: weatherSchema.default({ kind: 'clear' }),
  })
  .superRefine(
    rules(({ stations, links, satellites = [] }, complain) => {
      refuseRepeats(satellites, 'satellites', 'noradId', complain);
      refuseRepeats(stations, 'stations', 'name', complain);
      refuseRepeats(stations, 'stations', 'id', complain);
      refuseRepeats(links, 'links', 'id', complain);
    }),
  );

export type Scenario = Omit<z.output<typeof scenarioSchema>, 'stations' | 'links'> & {
  readonly stations: readonly Station[];
  readonly links: readonly Link[];
};

export type ReviewLimits = Scenario['review'];

function refuseRepeats<Key extends string>(
  items: readonly Partial<Record<Key, string | number>>[],
  list: string,
  key: Key,
  complain: Complain,
): void {
  const seen = new Set<unknown>();
  for (const [index, item] of items.entries()) {
    const value = item[key];
    if (value !== undefined && seen.has(value))
      complain([list, index, key], `"${value}" is taken. Choose another.`);
    seen.add(value);
  }
}

/** An id lets a station or link be renamed or moved in its list and still be the same one. */
export function withIds(scenario: z.output<typeof scenarioSchema>): Scenario {
  return {
    ...scenario,
    stations: assignIds(scenario.stations, 'station'),
    links: assignIds(scenario.links, 'link'),
  };
}

function assignIds<Item extends { id?: string }>(
  items: readonly Item[],
  prefix: string,
): (Item & { id: string })[] {
  const taken = new Set(items.map(({ id }) => id));
  let count = 0;
  const nextId = (): string => {
    do count++;
    while (taken.has(`${prefix}-${count}`));
    return `${prefix}-${count}`;
  };
  return items.map((item) => ({ ...item, id: item.id ?? nextId() }));
}

function byId<Item extends { readonly id: string }>(items: readonly Item[], id: string, kind: string): Item {
  const item = items.find((candidate) => candidate.id === id);
  if (!item) throw new InputError(`That ${kind} is no longer in the scenario.`);
  return item;
}

export const stationById = (scenario: Scenario, id: string): Station =>
  byId(scenario.stations, id, 'station');
export const linkById = (scenario: Scenario, id: string): Link => byId(scenario.links, id, 'link');
