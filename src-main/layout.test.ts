import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, it } from 'vitest';

const ROOT = join(import.meta.dirname, '..');

/** The engine from the ground up. A folder may import only from the rows before its own. */
const ENGINE_ROWS = [
  ['base'],
  ['waveforms', 'atmosphere'],
  ['scenario'],
  ['orbit'],
  ['antenna', 'climate'],
  ['interference', 'weather'],
  ['budget'],
  ['acm'],
  ['risk'],
  ['pass'],
  ['decisions', 'studies'],
  ['schedule'],
  ['compare'],
  ['policies'],
];

const sources = ['src-main', 'src-renderer']
  .flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((path) =>
      `${folder}/${path}`.replaceAll('\\', '/'),
    ),
  )
  .filter((path) => /\.tsx?$/.test(path) && !/\.test\.ts$|\/testing\//.test(path));

/** Static, dynamic and type imports all count, and so do re-exports. */
function importedFiles(path) {
  const text = readFileSync(join(ROOT, path), 'utf8');
  return [...text.matchAll(/(?:from |import\(|import )'(\.[^']*)'/g)].flatMap(([, specifier]) => {
    const stem = posix.join(posix.dirname(path), specifier);
    return [`${stem}.ts`, `${stem}.tsx`].filter((candidate) => sources.includes(candidate));
  });
}

const IMPORTS = new Map(sources.map((path) => [path, importedFiles(path)]));
const EDGES = [...IMPORTS].flatMap(([from, targets]) => targets.map((to) => ({ from, to })));

function findCircles(imports) {
  const circles = [];
  const finished = new Set();
  const visit = (path, trail) => {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(' → '));
    if (trail.includes(path) || finished.has(path)) return;
    for (const next of imports.get(path)) visit(next, [...trail, path]);
    finished.add(path);
  };
  for (const path of imports.keys()) visit(path, []);
  return circles;
}

const engineFolder = (path) => /^src-main\/engine\/([^/]+)/.exec(path)?.[1];
const engineRow = (path) => ENGINE_ROWS.findIndex((row) => row.includes(engineFolder(path)));

it('has no circle of imports among its files', () => {
  expect(EDGES.length).toBeGreaterThan(1000);
  expect(findCircles(IMPORTS)).toEqual([]);
});

it('lets an engine folder import only from the rows beneath it, which rules out a circle of folders', () => {
  expect(sources.filter((path) => engineFolder(path) && engineRow(path) < 0)).toEqual([]);
  const upwards = EDGES.filter(
    ({ from, to }) =>
      engineFolder(from) && engineFolder(from) !== engineFolder(to) && engineRow(to) >= engineRow(from),
  );
  expect(upwards).toEqual([]);
});

it('keeps SGP4 inside the orbit folder', () => {
  const users = EDGES.filter(({ to }) => to === 'src-main/engine/orbit/sgp4.ts').map(({ from }) => from);
  expect(users).toContain('src-main/engine/orbit/orbit-sources.ts');
  expect(users.filter((path) => engineFolder(path) !== 'orbit')).toEqual([]);
});
