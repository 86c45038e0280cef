import { signal } from '@preact/signals';
import type { LibraryClass } from '../../server/contract/api/classes.js';
import { api } from '../api/calls.js';

/** The classes that all studies on this server share. */
export const library = signal<LibraryClass[]>([]);

export async function loadLibrary(): Promise<void> {
  library.value = (await api.classes()).classes;
}

export async function keepInLibrary(values: LibraryClass['values']): Promise<void> {
  library.value = (await api.keepClass(values)).classes;
}

export async function removeFromLibrary(id: string): Promise<void> {
  await api.deleteClass(id);
  await loadLibrary();
}
