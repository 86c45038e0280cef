import express, { type ErrorRequestHandler, type Express, type RequestHandler, Router } from 'express';
import helmet from 'helmet';
import type { Logger } from 'pino';
import type { BaseMap } from '../../contract/api/reference.js';
import { API_ROOT } from '../../contract/api/route.js';
import { packagePath } from '../../package-info.js';
import { describeError, Refusal } from '../refusal.js';
import { type Access, sameSiteOnly } from './access.js';
import { requireToken } from './sign-in.js';

function securityHeaders(overHttps: boolean, baseMaps: BaseMap[]): RequestHandler {
  const tileHosts = new Set(baseMaps.map(({ tiles }) => new URL(tiles).origin));
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        scriptSrc: ["'self'"],
        styleSrc: ["'self'", "'unsafe-inline'"], // the charts carry their own style elements
        workerSrc: ["'self'", 'blob:'],
        imgSrc: ["'self'", 'data:', 'blob:', ...tileHosts],
        connectSrc: ["'self'", ...tileHosts],
        objectSrc: ["'none'"],
        baseUri: ["'none'"],
        formAction: ["'self'"],
        frameAncestors: ["'none'"],
      },
    },
    referrerPolicy: { policy: 'strict-origin-when-cross-origin' }, // OpenStreetMap serves no tile without a referrer
    strictTransportSecurity: overHttps && { includeSubDomains: false },
    xFrameOptions: { action: 'deny' },
  });
}

/** No header, query or body is logged: they hold the token and the users' data. */
function requestLog(log: Logger): RequestHandler {
  return (request, response, next) => {
    const startMs = performance.now();
    const { method, path, ip } = request;
    response.on('finish', () => {
      const status = response.statusCode;
      const level = method === 'GET' && status < 400 ? 'debug' : 'info';
      log[level]({ method, path, status, client: ip, durationMs: Math.round(performance.now() - startMs) }, 'request');
    });
    next();
  };
}

function clientPages(): Router {
  const root = packagePath('dist', 'client');
  return Router()
    .use('/assets', express.static(packagePath('dist', 'client', 'assets'), { immutable: true, maxAge: '1y' }))
    .use('/manual', express.static(packagePath('dist', 'client', 'manual')))
    .use(express.static(root, { index: false }))
    .get(/^\/(?!api\/)[^.]*$/, (_request, response) => response.sendFile('index.html', { root }));
}

function errorAnswer(log: Logger, dataDir: string): ErrorRequestHandler {
  return (error, request, response, _next) => {
    if (response.headersSent || response.closed) return void response.destroy();
    const { status, problems } = describeError(error, dataDir);
    if (status >= 500) log.error({ err: error, method: request.method, path: request.path }, 'request failed');
    // What is left of a refused body is thrown away as it comes, so that the client gets to read the answer.
    request.resume();
    response.removeHeader('Content-Disposition');
    response.status(status).set('Cache-Control', 'no-store').type('json').json({ problems });
  };
}

export function createApp(api: Router, access: Access, log: Logger, dataDir: string, baseMaps: BaseMap[]): Express {
  const overHttps = access.publicUrl?.protocol === 'https:';
  const app = express().set('etag', false);
  app.use(requestLog(log), securityHeaders(overHttps, baseMaps), sameSiteOnly(access));
  if (access.token) app.use(requireToken(access.token, overHttps));
  app.use(API_ROOT, api);
  app.use(clientPages(), () => {
    throw new Refusal(404, 'There is nothing at this address');
  });
  return app.use(errorAnswer(log, dataDir));
}
