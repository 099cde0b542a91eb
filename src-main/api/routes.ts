import { Hono } from 'hono';
import type { FieldProblem } from '../engine/base/input-error';
import type { Services } from '../operations/services';
import type { ControlRoom } from '../operations/tracking/control-room';
import { deskRoutes } from './desk-routes';
import { measurementRoutes } from './measurement-routes';
import { policyRoutes } from './policy-routes';
import { predictionRoutes } from './prediction-routes';
import { sourceRoutes } from './source-routes';
import { studyRoutes } from './study-routes';
import { trackingRoutes } from './tracking-routes';
import { workspaceRoutes } from './workspace-routes';

/**
 * Every route under /api. The renderer's client takes its types from what this returns, so each group of routes
 * must stay one chain of calls with an inferred return type.
 */
export function apiRoutes(services: Services, room: ControlRoom) {
  return new Hono()
    .route('/', workspaceRoutes(services))
    .route('/', predictionRoutes(services))
    .route('/', studyRoutes(services))
    .route('/', deskRoutes(services))
    .route('/', sourceRoutes(services))
    .route('/', trackingRoutes(room))
    .route('/', policyRoutes(services))
    .route('/', measurementRoutes(services));
}

export type ApiRoutes = ReturnType<typeof apiRoutes>;

/** The body of every reply whose status is an error. */
export interface ErrorReply {
  readonly message: string;
  readonly fields: readonly FieldProblem[];
}
