const MIB = 2 ** 20;

/** The most that the server takes on. Those of a study itself are STUDY_LIMITS. */
export const SERVICE_LIMITS = {
  uploadBytes: 2048 * MIB,
  /** The files in a scenario's archive. A plain zip ends at 4 GiB. */
  archiveBytes: 4000 * MIB,
  jsonBytes: 32 * MIB,
  /** Of all requests that are being answered, together. A small request is let in even so. */
  heldJsonBytes: 128 * MIB,
  /** Keys do not count. A station has about twelve values. */
  jsonValues: 2_000_000,
  jsonDepth: 32,
  /** Runs that are queued or running. */
  queuedRuns: 50,
  /** Requests of one kind that wait for a process. */
  waitingRequests: 200,
} as const;

export function inMebibytes(bytes: number): string {
  return `${Number((bytes / MIB).toFixed(3))} MiB`;
}
