import { Socket } from 'node:net';

// A thread of its own, because the main one may be deep in a computation. Nothing is ever sent on standard input:
// it closes when the parent ends, however it ends.
const endProcess = (): void => void process.kill(process.pid, 'SIGKILL');
new Socket({ fd: 0, readable: true, writable: false }).on('error', endProcess).on('close', endProcess).resume();
