// These are kept apart from the mapping's schema, so that the command line can list them without loading zod.
export const TIME_FORMATS = [
  'year-first',
  'day-first',
  'month-first',
  'unix-s',
  'unix-ms',
  'serial',
  'day-of-year',
] as const;
