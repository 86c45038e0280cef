import { z } from 'zod';
import type { KeyPath } from './key-path.js';
import { scenarioSchema } from './schema.js';

/** What the scenario's schema says of one key. */
export interface FieldInfo {
  help?: string;
  fallback?: unknown;
  min?: number;
  max?: number;
  maxLength?: number;
}

interface SchemaNode {
  anyOf?: SchemaNode[];
  properties?: Record<string, SchemaNode>;
  prefixItems?: SchemaNode[];
  items?: SchemaNode;
  description?: string;
  default?: unknown;
  minimum?: number;
  maximum?: number;
  maxLength?: number;
}

let root: SchemaNode | undefined;

function alternatives(node: SchemaNode): SchemaNode[] {
  return [node, ...(node.anyOf ?? []).flatMap(alternatives)];
}

function childOf(node: SchemaNode, key: string | number): SchemaNode | undefined {
  return typeof key === 'number' ? (node.prefixItems?.[key] ?? node.items) : node.properties?.[key];
}

function rootNode(): SchemaNode {
  root ??= z.toJSONSchema(scenarioSchema, { io: 'input' }) as SchemaNode;
  return root;
}

function keysBelow(node: SchemaNode): string[] {
  return alternatives(node).flatMap(({ properties = {}, prefixItems = [], items }) => [
    ...Object.keys(properties),
    ...[...Object.values(properties), ...prefixItems, ...(items ? [items] : [])].flatMap(keysBelow),
  ]);
}

let allKeys: Set<string> | undefined;

/** Whether a scenario has a key of this name, at any depth. */
export function isScenarioKey(word: string): boolean {
  allKeys ??= new Set(keysBelow(rootNode()));
  return allKeys.has(word);
}

export function fieldInfo(path: KeyPath): FieldInfo {
  let nodes = [rootNode()];
  for (const key of path) nodes = nodes.flatMap(alternatives).flatMap((node) => childOf(node, key) ?? []);
  const node: SchemaNode = nodes[0] ?? {};
  const { minimum, maximum } = alternatives(node).find((other) => other.minimum !== undefined) ?? node;
  return {
    help: node.description,
    fallback: node.default,
    min: minimum,
    max: maximum,
    maxLength: node.maxLength,
  };
}
