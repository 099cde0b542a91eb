/** The characters that a search by name ignores. Catalogues write "NOAA 20", "METOP-B" and "ISS (ZARYA)". */
export const NAME_SEPARATORS = [' ', '-', '(', ')'] as const;

/** Also removes the other kinds of space and dash, which come with text that was pasted from a document. */
export const withoutSeparators = (name: string): string => name.replace(/[\s\p{Pd}()]/gu, '');

const searchKey = (name: string): string => withoutSeparators(name).toUpperCase();

/** Whether the typed text is the whole name, apart from case and separators. */
export function isWholeName(name: string, typed: string): boolean {
  const key = searchKey(typed);
  return key !== '' && searchKey(name) === key;
}

/** Whether the typed text occurs in the name, apart from case and separators. */
export function isPartOfName(name: string, typed: string): boolean {
  const key = searchKey(typed);
  return key !== '' && searchKey(name).includes(key);
}
