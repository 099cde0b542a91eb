import { Hono } from 'hono';
import { z } from 'zod';
import { isUrl } from '../clients/climate-maps/download';
import { pinsSchema, termId } from '../engine/budget/pins';
import { between, identifier } from '../engine/scenario/fields';
import { weatherSchema } from '../engine/scenario/weather';
import { readPattern } from '../formats/pattern-file';
import { checkScenario } from '../formats/scenario-file';
import { studyAvailability } from '../operations/availability-study';
import { cellClimates } from '../operations/beam-hopping-study';
import { studyBudget } from '../operations/budget-study';
import { installClimate, receiveMapFile, stagingFolderOf } from '../operations/install-climate';
import { patternPlot } from '../operations/pattern-plot';
import { windowOf, workspaceInputs } from '../operations/planning-inputs';
import type { Services } from '../operations/services';
import { bodyOf, queryNumber, queryOf, uploadOf, utcMs, windowFrom } from './requests';

const linkAtStation = z.object({ stationId: identifier, linkId: identifier });
const number = z.number({ error: 'Enter a number.' });

const budgetQuestion = linkAtStation.extend({
  elevationDeg: between(0, 90, '°'),
  orbitAltitudeKm: between(80, 500_000, 'km').optional(),
  atMs: utcMs,
  weather: weatherSchema.optional(),
  modcod: z.string().max(60).optional(),
  isUplink: z.boolean().optional(),
  pins: pinsSchema.optional(),
  solve: z.object({ input: termId, output: termId, target: number }).optional(),
  sweep: z
    .object({ input: termId, output: termId, from: number, to: number, points: between(2, 1000).int() })
    .optional(),
});

const hoppingQuestion = z.object({
  atMs: utcMs.transform(Math.round),
  seeksPass: z.boolean().optional(),
  objective: z.enum(['fairness', 'total']).optional(),
});

/** A folder cannot be named here: its files are uploaded first, and "uploaded" installs them. */
const mapSource = z.object({
  from: z
    .string()
    .max(2000)
    .refine(
      (from) => from === 'uploaded' || (isUrl(from) && URL.canParse(from)),
      'Enter an address that begins with http:// or https://.',
    )
    .optional(),
});

export function studyRoutes(services: Services): Hono {
  const { homeFolder, jobs, urls } = services;
  return new Hono()
    .post('/budget', async (c) => c.json(await studyBudget(services, await bodyOf(c, budgetQuestion))))
    .get('/availability', async (c) =>
      c.json(await studyAvailability(services, { ...queryOf(c, linkAtStation), window: windowFrom(c) })),
    )
    .get('/cross-link', async (c) => {
      const question = {
        ...queryOf(
          c,
          z.object({ index: queryNumber(z.number()), detailed: queryNumber(z.number()).optional() }),
        ),
        window: windowFrom(c),
      };
      return c.json(
        await jobs.run('Following the cross-link', 'computeCrossLink', {
          ...question,
          inputs: workspaceInputs(services, question.window),
        }),
      );
    })
    .post('/beam-hopping', async (c) => {
      const question = await bodyOf(c, hoppingQuestion);
      const inputs = workspaceInputs(services, windowOf(question.atMs, 48));
      return c.json(
        await jobs.run('Allocating slots', 'computeHopping', {
          ...question,
          inputs,
          climates: cellClimates(homeFolder, inputs.scenario),
        }),
      );
    })
    .post('/pattern', async (c) => c.json(readPattern(await uploadOf(c))))
    .post('/pattern/plot', async (c) => {
      const { end, ...pair } = await bodyOf(
        c,
        z.object({ end: z.enum(['station', 'satellite']), station: z.unknown(), link: z.unknown() }),
      );
      const { stations, links } = checkScenario({ stations: [pair.station], links: [pair.link] });
      return c.json(patternPlot(stations[0], links[0], end));
    })
    .post('/climate/files', async (c) => {
      await receiveMapFile(homeFolder, await uploadOf(c));
      return c.json({});
    })
    .post('/climate/install', async (c) => {
      const { from = urls.maps } = await bodyOf(c, mapSource);
      const source = from === 'uploaded' ? stagingFolderOf(homeFolder) : from;
      await jobs.track('Installing the maps', (control) =>
        installClimate(homeFolder, source, jobs.runner, control),
      );
      return c.json({});
    });
}
