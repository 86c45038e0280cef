import { destination, type Logger, pino, stdTimeFunctions } from 'pino';

/** A line of JSON for each event, on standard error. A log that is slow or full does not stop the work. */
export function createLog(level = 'info'): Logger {
  const stream = destination({ dest: 2, sync: false, maxLength: 2 ** 22 }).on('error', () => {});
  const formatters = { level: (label: string): object => ({ level: label }) };
  return pino({ level, formatters, timestamp: stdTimeFunctions.isoTime, base: { pid: process.pid } }, stream);
}
