import type { uploadRoutes } from '../../contract/api/uploads.js';
import { Content, type Handlers } from '../http/router.js';
import { SERVICE_LIMITS } from '../limits.js';
import { Refusal } from '../refusal.js';
import { keepUpload, uploadTooLarge } from '../store/uploads.js';
import type { Context } from './context.js';

export function uploadHandlers({ confinement, processPools }: Context): Handlers<typeof uploadRoutes> {
  return {
    upload: ({ query, request }) => {
      if (Number(request.get('content-length')) > SERVICE_LIMITS.uploadBytes)
        throw uploadTooLarge(SERVICE_LIMITS.uploadBytes);
      if (request.is('multipart/*') || (request.get('content-encoding') ?? 'identity') !== 'identity') {
        throw new Refusal(415, 'Send the file itself as the body, with no form or encoding around it');
      }
      // The connection must outlast a failed write, to carry the reason.
      return keepUpload(
        confinement.dataDir,
        { name: query.name, beside: [query.beside ?? []].flat() },
        request.iterator({ destroyOnReturn: false }),
      );
    },
    layerFeatures: async ({ body, signal }) =>
      new Content('application/json', await processPools.run('layerFeatures', body, { signal })),
    previewStations: async ({ body, signal }) =>
      new Content('application/json', await processPools.run('previewStations', body, { signal })),
  };
}
