/** Something that the person who signs the result must know. `code` is stable; `message` is for people. */
export interface Warning {
  code: string;
  message: string;
}

/** A file that a result rests on. `name` is as the scenario gives it, never an absolute path of the machine. */
export interface InputDigest {
  role: 'scenario' | 'stations' | 'terrain' | 'pattern';
  name: string;
  sha256: string;
}

export interface Progress {
  /** A few words for people, such as "Downloading terrain". */
  stage: string;
  done: number;
  total: number;
}

/** How long work reports on itself, and is told to stop. */
export interface Supervision {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}
