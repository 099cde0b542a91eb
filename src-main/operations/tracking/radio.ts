import { HamlibRefusal, isUnavailable } from '../../clients/hamlib/connection';
import { interpolate } from '../../engine/base/interpolation';
import type { UtcMs } from '../../engine/base/units';
import type { Station } from '../../engine/scenario/station';
import type { Flight } from '../../queries/tracking/flight';
import { Device } from './device';

export interface RadioOrders {
  readonly nowMs: UtcMs;
  readonly station: Station;
  readonly flight?: Flight;
  /** Set while the level is wanted. It is in dB over S9. */
  readonly onLevel?: (levelDb: number) => void;
}

export class Radio extends Device<RadioOrders> {
  latest: { readonly frequencyHz?: number; readonly hasMeter?: boolean } = {};
  /** A daemon started with --vfo wants a VFO named in each command. */
  #vfo = '';

  protected async prepare(): Promise<void> {
    const [mode] = await this.connection
      .ask('\\chk_vfo', (lines) => lines.length > 0)
      .catch((error: unknown) => {
        if (error instanceof HamlibRefusal) return ['0'];
        throw error;
      });
    this.#vfo = mode.endsWith('1') ? ' currVFO' : '';
    this.latest = {};
  }

  protected async work(orders: () => RadioOrders): Promise<void> {
    const { nowMs, station, flight } = orders();
    if (!flight) {
      const [frequencyHz] = await this.connection.numbers(`f${this.#vfo}`, 1);
      this.latest = { ...this.latest, frequencyHz };
      return;
    }
    const skyHz = 1e9 * flight.pass.frequencyGhz + interpolate(flight.timeMs, flight.dopplerHz, nowMs);
    const oscillatorHz = 1e6 * (station.radio?.converterMhz ?? 0);
    // An oscillator above the signal mirrors it, Doppler included.
    const frequencyHz = Math.round(Math.abs(skyHz - oscillatorHz));
    if (this.isEnded) return;
    await this.connection.order(`F${this.#vfo} ${frequencyHz}`);
    this.latest = { ...this.latest, frequencyHz };
    if (this.latest.hasMeter === false || !orders().onLevel) return;
    try {
      const [levelDb] = await this.connection.numbers(`l${this.#vfo} STRENGTH`, 1);
      orders().onLevel?.(levelDb);
    } catch (error) {
      if (!isUnavailable(error)) throw error;
      this.latest = { frequencyHz, hasMeter: false };
    }
  }
}
