import type { Modcod } from './modcods';

/** Something that a link can send: one of its modes, or its fixed waveform. */
export interface Signal {
  readonly modcod?: Modcod;
  /** Also its width in MHz, which for a fixed waveform may have been stated in another way. */
  readonly symbolRateMbaud: number;
  readonly rateMbps: number;
  /** The usable level at which the margin is zero. */
  readonly neededCn0DbHz: number;
  /** What the planner maximises: the rate, and at a fixed information rate a hair more for a narrower signal. */
  readonly worthMbps: number;
}

/** A MODCOD at a symbol rate. */
export interface Mode extends Signal {
  readonly modcod: Modcod;
}

export type HasWidth = Pick<Signal, 'symbolRateMbaud'>;

/** Something that depends on a signal's width. Signals that it is the same for are given the same object. */
export type ByWidth<Item> = (signal: HasWidth) => Item;
