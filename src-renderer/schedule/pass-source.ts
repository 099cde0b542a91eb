import { Store } from '../common/store';

/** Whose passes the Schedule lists: those of the scenario's links, or those of every satellite with elements. */
export const passSource = new Store<'links' | 'catalogue'>('links');
