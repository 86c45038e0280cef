import { expect, test } from 'vitest';
import { parseJson } from '../../server/formats/json.js';

test.each([String.raw`C:\data\links.csv`, String.raw`C:\users\links.csv`])(
  'the Windows path %s is refused with its own cure',
  (path) => {
    expect(() => parseJson(`{"stations": "${path}"}`, 's.json')).toThrow('In a path, write / in place of each \\');
  },
);

test('a fault after a sound escape gets the general cure', () => {
  expect(() => parseJson(String.raw`{"a": "\\",}`, 's.json')).toThrow('missing or extra comma');
});

test('an empty file, as a refused `init` leaves behind, is called empty', () => {
  expect(() => parseJson('\n', 's.json')).toThrow('The file is empty');
});
