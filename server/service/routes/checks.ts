import type { checkRoutes } from '../../contract/api/checks.js';
import { NOT_KEPT } from '../../contract/api/next-check.js';
import { Content, type Handlers } from '../http/router.js';
import { Refusal } from '../refusal.js';
import type { Context } from './context.js';

async function json(bytes: Promise<Uint8Array>): Promise<Content> {
  return new Content('application/json', await bytes);
}

export function checkHandlers({ processPools }: Context): Handlers<typeof checkRoutes> {
  return {
    async check({ body, signal }) {
      // A key starts with the id of the process that keeps its check.
      const bytes = await processPools.run('check', body, { signal, pid: Number.parseInt(body.since ?? '', 10) });
      if (bytes) return new Content('application/json', bytes);
      throw new Refusal(NOT_KEPT, 'The check that "since" names is no longer kept. Send the whole scenario without it');
    },
    advice: ({ body, signal }) => json(processPools.run('advice', body, { signal })),
    remedies: ({ body, signal }) => json(processPools.run('remedies', body, { signal })),
    linkRemedies: ({ body, signal }) => json(processPools.run('linkRemedies', body, { signal })),
    linkProfile: ({ body, signal }) => json(processPools.run('linkProfile', body, { signal })),
    finding: ({ body, signal }) => json(processPools.run('finding', body, { signal })),
    firmness: ({ body, signal }) => json(processPools.run('firmness', body, { signal })),
    explainPath: ({ body, signal }) => json(processPools.run('explain', body, { signal })),
  };
}
