import { Hono } from 'hono';
import { z } from 'zod';
import { isUrl } from '../clients/climate-maps/download';
import { pinsSchema, termId } from '../engine/budget/pins';
import { between, identifier } from '../engine/scenario/fields';
import { weatherSchema } from '../engine/scenario/weather';
import { readPattern } from '../formats/pattern-file';
import { checkScenario } from '../formats/scenario-file';
import { workspaceInputs } from '../operations/schedule/workspace-inputs';
import type { Services } from '../operations/services';
import { installClimate, mapStagingFolder, receiveMapFile } from '../operations/sources/install-climate';
import { studyAvailability, studyBudget } from '../operations/studies/run-studies';
import { windowFromHours } from '../queries/schedule/planning-inputs';
import { patternPlot } from '../queries/setup/pattern-plot';
import { cellClimates } from '../queries/studies/beam-hopping-study';
import { fileBody, jsonBody, queryNumber, queryParameters, utcMs, windowQuery } from './requests';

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

const crossLinkQuestion = z.object({
  index: queryNumber(z.number()),
  detailed: queryNumber(z.number()).optional(),
});

/** The station and the link are unsaved drafts. The route checks them as parts of a scenario. */
const patternQuestion = z.object({
  end: z.enum(['station', 'satellite']),
  station: z.unknown(),
  link: z.unknown(),
});

/** The span for which a beam-hopping study loads its inputs, since it may look ahead for the next pass. */
const HOPPING_WINDOW_HOURS = 48;

const hoppingQuestion = z.object({
  atMs: utcMs.transform(Math.round),
  seeksPass: z.boolean().optional(),
  objective: z.enum(['fairness', 'total']).optional(),
});

/** A URL, or "uploaded" to install the files sent to /climate/files. No route accepts a folder's path. */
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

export function studyRoutes(services: Services) {
  const { homeFolder, jobs, urls } = services;
  return new Hono()
    .post('/budget', jsonBody(budgetQuestion), async (c) =>
      c.json(await studyBudget(services, c.req.valid('json'))),
    )
    .get('/availability', queryParameters(linkAtStation), windowQuery, async (c) => {
      const { fromMs, hours, ...link } = c.req.valid('query');
      return c.json(await studyAvailability(services, { ...link, window: windowFromHours(fromMs, hours) }));
    })
    .get('/cross-link', queryParameters(crossLinkQuestion), windowQuery, async (c) => {
      const { fromMs, hours, ...choice } = c.req.valid('query');
      const question = { ...choice, window: windowFromHours(fromMs, hours) };
      return c.json(
        await jobs.run('Following the cross-link', 'computeCrossLink', {
          ...question,
          inputs: workspaceInputs(services, question.window),
        }),
      );
    })
    .post('/beam-hopping', jsonBody(hoppingQuestion), async (c) => {
      const question = c.req.valid('json');
      const inputs = workspaceInputs(services, windowFromHours(question.atMs, HOPPING_WINDOW_HOURS));
      return c.json(
        await jobs.run('Allocating slots', 'computeHopping', {
          ...question,
          inputs,
          climates: cellClimates(homeFolder, inputs.scenario),
        }),
      );
    })
    .post('/pattern', fileBody, (c) => c.json(readPattern(c.var.file)))
    .post('/pattern/plot', jsonBody(patternQuestion), (c) => {
      const { end, ...pair } = c.req.valid('json');
      const { stations, links } = checkScenario({ stations: [pair.station], links: [pair.link] });
      return c.json(patternPlot(stations[0], links[0], end));
    })
    .post('/climate/files', fileBody, async (c) => {
      await receiveMapFile(homeFolder, c.var.file);
      return c.json({});
    })
    .post('/climate/install', jsonBody(mapSource), async (c) => {
      const { from = urls.maps } = c.req.valid('json');
      const source = from === 'uploaded' ? mapStagingFolder(homeFolder) : from;
      await jobs.track('Installing the maps', (control) =>
        installClimate(homeFolder, source, jobs.runner, control),
      );
      return c.json({});
    });
}
