import { CELESTRAK_URL } from '../clients/celestrak';
import { MAPS_URL } from '../clients/climate-maps/manifest';
import { SATNOGS_URL } from '../clients/satnogs';
import type { ServiceUrls } from '../operations/services';

/** An environment variable can point each outside service at a mirror. */
export function serviceUrls(): ServiceUrls {
  const { SKYMARGIN_TILE_URL, SKYMARGIN_MAPS_URL, SKYMARGIN_CELESTRAK_URL, SKYMARGIN_SATNOGS_URL } =
    process.env;
  return {
    tiles: SKYMARGIN_TILE_URL || 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
    maps: SKYMARGIN_MAPS_URL || MAPS_URL,
    celestrak: SKYMARGIN_CELESTRAK_URL || CELESTRAK_URL,
    satnogs: SKYMARGIN_SATNOGS_URL || SATNOGS_URL,
    weather: process.env.SKYMARGIN_WEATHER_URL || undefined,
  };
}
