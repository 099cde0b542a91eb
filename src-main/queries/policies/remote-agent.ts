// Gymnasium's reset and step, one JSON object at a time.

import { z } from 'zod';
import { InputError } from '../../engine/base/input-error';
import { Environment } from '../../engine/policies/environment';
import type { Briefing } from '../../engine/policies/episode';
import type { EpisodeSource } from '../../engine/policies/episode-source';
import { between } from '../../engine/scenario/fields';
import { validated } from '../../formats/validation';

const request = z.discriminatedUnion(
  'cmd',
  [
    z.strictObject({
      cmd: z.literal('reset'),
      seed: between(0, 2 ** 32 - 1)
        .int()
        .nullish(),
      options: z.strictObject({ episode: between(0, 1e9).int().optional() }).nullish(),
    }),
    z.strictObject({ cmd: z.literal('step'), action: z.number().int('Give a whole number.') }),
  ],
  { error: 'Give "reset", "step" or "close".' },
);

const AHEAD_S = 10;

/** Actions are counted from 0, which is silence, so that they make a Discrete space. */
export class RemoteSession {
  #next = 0;
  #running?: { environment: Environment; briefing: Briefing };

  constructor(
    private readonly source: EpisodeSource,
    private seed: number,
  ) {}

  answer(message: unknown): object {
    const asked = validated(request, message);
    if (asked.cmd === 'step') return this.#step(asked.action);
    if (typeof asked.seed === 'number') [this.seed, this.#next] = [asked.seed, 0];
    const number = asked.options?.episode ?? this.#next;
    const episode = this.source(this.seed, number);
    const { briefing } = episode;
    this.#next = number + 1;
    this.#running = { environment: new Environment(episode, this.seed, number), briefing };
    const actions = briefing.modes.map(({ modcod, symbolRateMbaud, rateMbps, neededCn0DbHz }) => ({
      modcod: modcod.key,
      symbolRateMbaud,
      rateMbps,
      neededCn0DbHz,
    }));
    return {
      observation: describeObservation(this.#running),
      info: {
        seed: this.seed,
        episode: number,
        name: episode.name,
        seconds: briefing.elevationDeg.length,
        loop: briefing.loop,
        actions: [{ modcod: null, symbolRateMbaud: null, rateMbps: 0, neededCn0DbHz: null }, ...actions],
      },
    };
  }

  #step(action: number): object {
    const running = this.#running;
    if (!running) throw new InputError('No episode is under way. Send "reset" first.');
    if (action < 0 || action > running.briefing.modes.length)
      throw new InputError(`action: give a number from 0 to ${running.briefing.modes.length}.`);
    const { reward, isOver, deliveredBits, outageS } = running.environment.step(action - 1);
    if (isOver) this.#running = undefined;
    return {
      observation: describeObservation(running),
      reward,
      terminated: isOver,
      truncated: false,
      info: { deliveredBits, outageS },
    };
  }
}

function describeObservation({
  environment,
  briefing,
}: {
  environment: Environment;
  briefing: Briefing;
}): object {
  const { second, reports, action, elevationDeg, measuredCn0DbHz, fadeDb } = environment.observation;
  const ahead = (values: Float64Array): number[] =>
    Array.from({ length: AHEAD_S }, (_, i) => values[Math.min(values.length - 1, second + i)]);
  return {
    second,
    reports,
    action: action + 1,
    elevationDeg: [...elevationDeg],
    measuredCn0DbHz: [...measuredCn0DbHz],
    fadeDb: [...fadeDb],
    elevationAheadDeg: ahead(briefing.elevationDeg),
    clearCn0AheadDbHz: ahead(briefing.clearCn0DbHz),
  };
}
