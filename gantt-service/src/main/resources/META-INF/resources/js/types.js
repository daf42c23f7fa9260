/**
 * What /boards/{shop} answers. Instants are RFC 3339 texts, and durations are seconds.
 *
 * @typedef {{from: string, until: string}} Span
 * @typedef {{machine: string, closed: Span[], down: Span[]}} Lane
 * @typedef {{order: string, operation: string, machine: string, status: 'planned' | 'setup' | 'running',
 *   setupStart: string, start: string, end: string, frozen?: boolean, pinned?: boolean}} Operation
 * @typedef {{id: string, end?: string, due?: string, tardiness: number, whyLate?: {summary: string}}} Order
 * @typedef {{shop: string, version: number, stage: string, now: string,
 *   score: {makespan: number, weightedTardiness: number, lateOrders: number},
 *   operations: Operation[], orders: Order[],
 *   unscheduled: {order: string, operation: string, reason: string}[], warnings: {message: string}[]}} Plan
 * @typedef {{timeZone: string, lanes: Lane[], plan: Plan}} Board
 */

export {};
