import { randomGamma, randomNormal } from 'd3-random';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

export interface Random {
  readonly uniform: () => number;
  readonly normal: () => number;
  readonly gamma: (shape: number, scale: number) => number;
}

/** The same keys give the same draws, and keys that differ at all give unrelated ones. */
export function seededRandom(...keys: readonly (number | string)[]): Random {
  // The seed is the FNV-1a hash of the keys.
  let hash = 0x811c9dc5;
  for (const character of keys.join('|')) hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
  const generator = xoroshiro128plus(hash);
  // The first draws still resemble the seed, so they are thrown away.
  for (let i = 0; i < 16; i++) generator.next();
  const uniform = (): number => uniformFloat64(generator);
  return {
    uniform,
    normal: randomNormal.source(uniform)(),
    gamma: (shape, scale) => randomGamma.source(uniform)(shape, scale)(),
  };
}
