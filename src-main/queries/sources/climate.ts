import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import { withPackedMaps } from '../../clients/climate-maps/map-pack';
import { errorMessage, InputError } from '../../engine/base/input-error';
import type { ClimateFigures } from '../../engine/climate/climate';
import { figuresFromMaps } from '../../engine/climate/from-maps';
import { type SiteClimate, siteClimate } from '../../engine/climate/site-climate';
import type { Place } from '../../engine/orbit/earth';
import type { TypedClimate } from '../../engine/scenario/station';

export const mapPackPath = (homeFolder: string): string => join(homeFolder, 'climate', 'itu-maps-1.pack');

export const hasMaps = (homeFolder: string): boolean => existsSync(mapPackPath(homeFolder));

const resolved = new LRUCache<string, ClimateFigures>({ max: 500 });

function mapFigures(path: string, place: Place): ClimateFigures {
  const key = JSON.stringify([path, place.latitudeDeg, place.longitudeDeg, place.altitudeM]);
  try {
    const figures = resolved.get(key) ?? withPackedMaps(path, (maps) => figuresFromMaps(maps, place));
    resolved.set(key, figures);
    return figures;
  } catch (error) {
    throw new InputError(
      `The installed climate maps are damaged (${errorMessage(error)}). Install them again, in Setup or with "skymargin climate install".`,
    );
  }
}

export function climateAt(homeFolder: string, place: Place, typed?: TypedClimate): SiteClimate {
  return siteClimate(
    place,
    typed,
    hasMaps(homeFolder) ? mapFigures(mapPackPath(homeFolder), place) : undefined,
  );
}
