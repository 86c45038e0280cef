import { scenarioJsonSchema } from '../../server/contract/api/json-schema.js';

// Writes docs/keys.md from the scenario's schema.

/** For the keys that the schema does not describe, by the end of their path. */
const MEANINGS: Record<string, string> = {
  name: 'A name, in your own words',
  id: 'The name that results and messages call it by',
  'radar.id': 'Which of the Recommendation’s radars it is',
  'airport.runways': 'The runways',
  'runways.ends': 'The runway’s two ends',
  routes: 'Curved approaches, and flights in Mode 1',
  'line.type': 'The kind of shape',
  'area.type': 'The kind of shape',
  coordinates: 'Its points, as GeoJSON has them',
  operation: 'Where and how the aircraft flies',
  uncertainty: 'How far masts may be from their figures',
  protection: 'How much interference is allowed',
  propagation: 'How the loss along a path is worked out',
  antenna: 'The antenna',
  'stations.file': 'The station list',
  rows: 'Rows of elements in the panel',
  'array.columns': 'Columns of elements in the panel',
  'defaults.pattern': 'The antenna’s pattern',
  'defaults.proposed': 'Whether the stations are not yet licensed',
  zones: 'The exclusion zones to draw',
  transmitters: 'The classes of transmitter. Each gets a zone',
  pointing: 'How a dish of this class may be aimed',
  deployments: 'Transmitters that do not exist yet, scattered at random',
};

/** For the keys whose description is only a hint, beside a field or in an editor. */
const IN_PLACE_OF_THE_SCHEMAS: Record<string, string> = {
  approaches: 'The straight approaches to protect. By default every runway end has one, and in Mode 1 none has',
  terrain: 'The ground. Give one of `files`, `flatM` and `source`',
  'operation.ceilingM':
    'Highest point of the path, in metres above the runway; default, the highest that the mode allows',
  'links.ends.antenna': 'The antenna. Only a station’s has an aim',
};

/** The fields have a table of their own, among the station lists. */
const UNLISTED_BELOW = 'stations.columns';

const formsOf = (node) => {
  const inner = node.anyOf ?? node.oneOf ?? node.prefixItems ?? (node.items ? [node.items] : undefined);
  return inner ? inner.flatMap(formsOf) : [node];
};
const code = (value: unknown): string =>
  `\`${Array.isArray(value) ? `[${value.join(', ')}]` : JSON.stringify(value)}\``;

function allowed(node): string {
  const choices = node.anyOf ?? node.oneOf;
  if (choices) return [...new Set(choices.map(allowed))].join(', or ');
  if (node.enum || 'const' in node) return (node.enum ?? [node.const]).map(code).join(', ');
  if (node.type === 'array') {
    if (node.minItems === 2 && node.maxItems === 2 && node.items?.minimum !== undefined)
      return `a pair, each ${allowed(node.items)}`;
    const each = node.items?.minimum !== undefined ? `, each ${allowed(node.items)}` : '';
    return node.prefixItems?.length === 2
      ? 'a pair'
      : `a list${node.maxItems ? ` of up to ${node.maxItems}` : ''}${each}`;
  }
  if ('minimum' in node && Math.abs(node.maximum) < 1e15) return `${node.minimum} to ${node.maximum}`;
  return (
    { string: 'text', boolean: 'true or false', object: 'keys', number: 'a number', integer: 'a whole number' }[
      node.type
    ] ?? node.type
  );
}

function defaultOf(node, isRequired: boolean): string {
  if (isRequired) return 'required';
  const { default: value } = node;
  if (value === undefined || (typeof value === 'object' && Object.keys(value).length === 0)) return '';
  return Array.isArray(value) && value.length > 10 ? `${value[0]}, ${value[1]} … ${value.at(-1)}` : code(value);
}

function meaningOf(path: string, node): string {
  const endings = Object.keys(MEANINGS).filter((key) => path === key || path.endsWith(`.${key}`));
  const meaning =
    IN_PLACE_OF_THE_SCHEMAS[path] ?? node.description ?? MEANINGS[endings.sort((a, b) => b.length - a.length)[0]];
  if (!meaning) throw new Error(`${path} has no description in the schema`);
  return `${meaning.replaceAll('|', '\\|')}.`;
}

/** The sets of keys that a value may have. Those that differ only in their kind, as polygons do, are one set. */
function keySetsOf(node): { properties: object; required?: string[] }[] {
  const sets = formsOf(node).filter((form) => form.properties);
  const namesOf = ({ properties }): string => Object.keys(properties).join();
  return sets
    .filter((set, i) => sets.findIndex((other) => namesOf(other) === namesOf(set)) === i)
    .map((set) => {
      const alike = sets.filter((other) => namesOf(other) === namesOf(set));
      const merged = Object.entries<object>(set.properties).map(([key, child]) => [
        key,
        'const' in child ? { ...child, enum: [...new Set(alike.map((other) => other.properties[key].const))] } : child,
      ]);
      return { ...set, properties: Object.fromEntries(merged) };
    });
}

export function keyTable(): string {
  const schema = JSON.parse(JSON.stringify(scenarioJsonSchema()));
  const listedAt = new Map<string, string>();

  /** A key's own row, and the rows of each set of keys within it. `shown` is its path below the section's heading. */
  function rowsOf(path: string, node, isRequired: boolean, shown: string): { own: string; within: string[][] } {
    const sets = path === UNLISTED_BELOW ? [] : keySetsOf(node);
    const signature = JSON.stringify(sets[0]?.properties);
    const earlier = listedAt.get(signature);
    if (sets.length > 0 && !earlier) listedAt.set(signature, path);
    const meaning = meaningOf(path, node) + (earlier ? ` It has the keys of \`${earlier}\`.` : '');
    const within = (earlier ? [] : sets).map(({ properties, required = [] }) =>
      Object.entries(properties).flatMap(([key, child]) => {
        const rows = rowsOf(
          `${path}.${key}`,
          child,
          required.includes(key),
          path.includes('.') ? `${shown}.${key}` : key,
        );
        return [rows.own, ...rows.within.flat()];
      }),
    );
    return { own: `| \`${shown}\` | ${meaning} | ${allowed(node)} | ${defaultOf(node, isRequired)} |`, within };
  }

  const table = (rows: string[]): string =>
    ['| Key | Meaning | Allowed | Default |', '| --- | --- | --- | --- |', ...rows].join('\n');
  const tops = Object.entries(schema.properties).map(([key, node]) => ({
    key,
    ...rowsOf(key, node, schema.required.includes(key), key),
  }));
  return `${[
    '# Every key of a scenario',
    '<!-- Written from the schema by `npm run docs`. Do not edit it by hand. -->',
    'This page is made from the rules that glideguard checks a scenario with. [The scenario file](scenario.md) explains how to write one.\nA name such as `antenna.gainDbi` is the key `gainDbi` inside `antenna`. A key is “required” only where the key that holds it is given.',
    table(tops.map(({ own }) => own)),
    ...tops.flatMap(({ key, within }) =>
      within.flatMap((rows, i) => [`## ${key}${i > 0 ? ', from a file' : ''}`, table(rows)]),
    ),
  ].join('\n\n')}\n`;
}
