import { findNodeAtLocation, getNodeValue, type Node } from 'jsonc-parser';
import { InputError } from '../engine/base/input-error';
import { type Scenario, scenarioSchema, withIds } from '../engine/scenario/scenario';
import { parseJsonTree } from './json';
import { jsonFileText } from './json-file';
import { decodeText, lineCounter, quoted, refuseIfTooLarge, type UserFile } from './text';
import { type FieldPath, validated } from './validation';

const MAX_SCENARIO_BYTES = 16 * 1024 * 1024;
const MAX_DEPTH = 16;

export function checkScenario(value: unknown): Scenario {
  return withIds(validated(scenarioSchema, value));
}

export function readScenario(file: UserFile): Scenario {
  refuseIfTooLarge(file.name, file.bytes.length, MAX_SCENARIO_BYTES);
  const text = decodeText(file);
  if (!/^\s*(\{|\/[/*])/.test(text)) {
    throw new InputError(
      `${file.name} is not a scenario, which is a JSON object with "stations", "links" and "weather".`,
    );
  }
  const root = parseJsonTree(text, file.name);
  const lineAt = lineCounter(text);
  const place = (node: Node): string => `${file.name}, line ${lineAt(node.offset)}`;
  const nodeAt = (path: FieldPath): Node => findNodeAtLocation(root, [...path]) ?? nodeAt(path.slice(0, -1));
  refuseAmbiguity(root, place, 0);
  return withIds(
    validated(scenarioSchema, getNodeValue(root), ({ path, field }) =>
      [place(nodeAt(path)), field].filter(Boolean).join(', '),
    ),
  );
}

/** Refuses a key that is given twice, since JSON would keep the last value without a word. */
function refuseAmbiguity(node: Node, place: (node: Node) => string, depth: number): void {
  if (depth > MAX_DEPTH) throw new InputError(`${place(node)}: nested more deeply than any scenario.`);
  const seen = new Set<unknown>();
  for (const child of node.children ?? []) {
    const key: unknown = child.type === 'property' ? child.children?.[0].value : undefined;
    if (key !== undefined && seen.has(key)) {
      throw new InputError(`${place(child)}: ${quoted(String(key))} is given twice. Keep one.`);
    }
    seen.add(key);
    refuseAmbiguity(child, place, depth + 1);
  }
}

export const writeScenario = (scenario: Scenario): string => jsonFileText(scenario);

/**
 * Judges by the start of the file, in any encoding. An opening brace is not enough, because a JSON log starts with
 * one too.
 */
export const looksLikeScenario = ({ name, bytes }: UserFile): boolean => {
  const start = Buffer.from(bytes.subarray(0, 65_536)).toString('latin1').replaceAll('\0', '');
  const hasScenarioKey = /"(stations|links)"\s*:\s*\[/.test(start);
  const isMultilineJson = /\.json$/i.test(name) && /^[^\w[]*\{\s*[\r\n]/.test(start);
  return hasScenarioKey || isMultilineJson;
};
