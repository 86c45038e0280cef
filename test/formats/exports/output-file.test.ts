import { expect, test } from 'vitest';
import { uniqueNameParts } from '../../../server/formats/exports/output-file.js';

test('a file’s name keeps the letters that have no separate accent', () => {
  expect([...uniqueNameParts(['Łącze 1', 'Tromsø', 'lacze-1']).values()]).toEqual(['lacze-1', 'tromso', 'lacze-1-2']);
});
