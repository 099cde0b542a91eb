import type { ReactElement } from 'react';

/** Open-Meteo's licence wants this beside its data. */
export const WeatherCredit = (): ReactElement => (
  <a href="https://open-meteo.com/" target="_blank" rel="noreferrer">
    Weather data by Open-Meteo.com
  </a>
);
