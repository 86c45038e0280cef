import { open } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import type { Dispatcher } from 'undici';
import { causeOf } from '../../contract/errors.js';

export interface Patience {
  /** The longest silence, while connecting or within an answer. */
  timeoutMs: number;
  /** The wait before each further attempt. */
  retryDelaysMs: number[];
}

export const DEFAULT_PATIENCE: Patience = { timeoutMs: 20_000, retryDelaysMs: [500, 1500, 4500] };

/** The largest tile is about 50 MB. */
const MAX_BYTES = 200_000_000;
const MAX_RETRY_AFTER_S = 30;

export class DownloadFailure extends Error {
  constructor(
    message: string,
    readonly isFinal = false,
    readonly retryAfterMs = 0,
  ) {
    super(message);
  }
}

export interface Download {
  url: string;
  /** Where the bytes go. It is overwritten at each attempt. */
  path: string;
  /** Throws if what arrived is not whole. */
  check(): Promise<void>;
  onShare?(share: number): void;
}

/** Whether a proxy is named. A bad one is told by its variable alone, since the value may hold a password. */
function checkedProxies(): boolean {
  const proxies = Object.entries(process.env).filter(([name, value]) => value && /^https?_proxy$/i.test(name));
  for (const [name, value = ''] of proxies) {
    if (/^https?:\/\//i.test(value) && URL.canParse(value)) continue;
    const fault = value.includes('://') ? 'is not the address of an HTTP proxy' : 'must begin with http:// or https://';
    throw new DownloadFailure(`the variable ${name} ${fault}, as in http://proxy.example.org:8080`, true);
  }
  return proxies.length > 0;
}

/** Fetches files, through the proxy that HTTPS_PROXY, HTTP_PROXY and NO_PROXY name. */
export class Downloader {
  #agent?: Dispatcher;

  constructor(
    readonly patience: Patience,
    readonly signal: AbortSignal,
  ) {}

  /** False if the server says that there is no such file. Any other outcome but the whole file is a DownloadFailure. */
  async fetch(download: Download): Promise<boolean> {
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.#attempt(download);
      } catch (error) {
        this.signal.throwIfAborted();
        const failure =
          error instanceof DownloadFailure ? error : new DownloadFailure(causeOf(error) || 'no connection');
        const delayMs = this.patience.retryDelaysMs[attempt];
        if (failure.isFinal || delayMs === undefined) throw failure;
        await setTimeout(Math.max(delayMs, failure.retryAfterMs), undefined, { signal: this.signal });
      }
    }
  }

  async #attempt({ url, path, check, onShare }: Download): Promise<boolean> {
    const { timeoutMs } = this.patience;
    const { Agent, EnvHttpProxyAgent, request } = await import('undici');
    // The proxy agent prints a notice that it is experimental, which only those with a proxy need see.
    this.#agent ??= new (checkedProxies() ? EnvHttpProxyAgent : Agent)({ connect: { timeout: timeoutMs } });
    const { statusCode, headers, body } = await request(url, {
      dispatcher: this.#agent,
      headersTimeout: timeoutMs,
      bodyTimeout: timeoutMs,
      signal: this.signal,
      maxRedirections: 5,
    });
    // The body may fail before it is read, and is read, or dropped, below.
    body.on('error', () => {});
    if (statusCode !== 200) {
      await body.dump();
      if (statusCode === 404) return false;
      const isPassing = statusCode >= 500 || statusCode === 408 || statusCode === 429;
      const retryAfterS = Math.min(MAX_RETRY_AFTER_S, Number(headers['retry-after']) || 0);
      throw new DownloadFailure(`the server answered ${statusCode}`, !isPassing, 1000 * retryAfterS);
    }
    const file = await open(path, 'w');
    try {
      let byteCount = 0;
      for await (const chunk of body) {
        byteCount += chunk.length;
        if (byteCount > MAX_BYTES) throw new DownloadFailure('the answer is too large', true);
        await file.appendFile(chunk);
        onShare?.(Math.min(1, byteCount / Number(headers['content-length'] ?? Infinity)));
      }
      await file.sync();
    } finally {
      await file.close();
    }
    await check();
    return true;
  }

  async close(): Promise<void> {
    await this.#agent?.destroy();
  }
}
