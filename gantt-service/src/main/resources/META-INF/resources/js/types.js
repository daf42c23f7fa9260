/**
 * What the services answer. Instants are RFC 3339 texts, and durations are seconds.
 *
 * @typedef {{from: string, until: string}} Span
 * @typedef {{machine: string, group?: string, closed: Span[], down: Span[], busy: number, available: number}} Lane
 * @typedef {{resource: string, kind: 'person' | 'tool', closed: Span[], down: Span[], load: number}} ResourceLane
 * @typedef {{material: string, levels: {at: string, stock: number}[]}} StockCurve
 * @typedef {{resource: string, as: string, amount: number, from: string, until: string}} Use
 * @typedef {{order: string, operation: string, machine: string, status: 'planned' | 'setup' | 'running' | 'paused' | 'completed',
 *   setupStart: string, start: string, end: string, frozen?: boolean, pinned?: boolean,
 *   uses?: Use[], batch?: string, quantity?: number}} Operation
 * @typedef {{kind: string, operation: string, machine: string, seconds: number, orders?: string[],
 *   need?: string, resources?: string[], material?: string}} Delay
 * @typedef {{id: string, end?: string, due?: string, tardiness: number, onTime?: number, endP80?: string, short?: number,
 *   whyLate?: {summary: string, earliestEnd: string, chain: Delay[]}}} Order
 * @typedef {{cost: number, makespan: number, weightedTardiness: number, lateOrders: number, lowerBound: number}} Score
 * @typedef {{source: string, id: string, type: string, user?: string, about?: string}} Cause
 * @typedef {{order: string, operation: string, reason: string, material?: string, missing?: number}} Unscheduled
 * @typedef {{algorithm: string, seconds: number, iterations: number, generations: number, bestStart: string,
 *   seededFrom: {case: string, similarity: number}[], curve: {seconds: number, cost: number}[]}} SearchReport
 * @typedef {{shop: string, version: number, revision: number, stage: string, now: string, score: Score, operations: Operation[],
 *   orders: Order[], unscheduled: Unscheduled[], warnings: {message: string}[], search: SearchReport,
 *   purchases?: {material: string, quantity: number, neededAt: string}[]}} Plan
 * @typedef {{version: number, search: SearchReport}} PastSearch
 * @typedef {{timeZone: string, lanes: Lane[], bottleneck?: string, plan: Plan, resources?: ResourceLane[], stocks?: StockCurve[]}} Board
 * @typedef {{machine: string, from: string, until?: string}} Outage
 * @typedef {{wallClock: boolean, products: string[], downtime: Outage[], absences: {resource: string, from: string, until?: string}[]}} Particulars
 * @typedef {{board: Board, particulars?: Particulars}} View
 * @typedef {{shop: string, version: number, stage: string, now: string, publishedAt: string, causes: Cause[],
 *   causeCount: number, score: Score, orders: number, operations: number, unscheduled: number}} PlanSummary
 * @typedef {{id: string, endBefore?: string, end?: string, delay: number, tardinessBefore: number, tardiness: number}} OrderShift
 * @typedef {{before: Score, after: Score, orders: OrderShift[],
 *   changes: {added: number, removed: number, reassigned: number, shifted: number}}} Comparison
 * @typedef {{searched: boolean, orders: Order[], delayed: OrderShift[], unscheduled: Unscheduled[], notes: string[],
 *   scoreBefore: Score, score: Score}} Quote
 * @typedef {{id?: string, type?: string, outcome: 'applied' | 'held' | 'rejected', reason?: string, receivedAt: string}} EventRecord
 * @typedef {{code: string, path: string[], values: Record<string, unknown>, cause: string, message: string}} Problem
 * @typedef {{type: string, data: object}} EventDraft
 * @typedef {{applied: boolean, changed: boolean, notes: string[], inVain: string[], undo: EventDraft[]}} EditOutcome
 * @typedef {Pick<Plan, 'now' | 'score' | 'orders' | 'unscheduled'>} Outlook
 * @typedef {{kinds: string[], summary: string, events: EventDraft[], end: string, tardiness: number, gain: number,
 *   delayed: OrderShift[], advanced: number, score: Score, searched: boolean}} Remedy
 * @typedef {{version: number, order: Order, score: Score, tried: number, complete: boolean, remedies: Remedy[]}} Remedies
 * @typedef {{name: string, changes: {id: string, summary: string, user?: string}[]}} Scenario
 * @typedef {View & {baseline: Outlook, comparison: Comparison, notes: string[], searched: boolean}} ScenarioPlan
 * @typedef {{order: string, operation: string, machine: string, report: 'start' | 'end', dueAt: string}} Unreported
 * @typedef {{order?: string, product?: string, operation: string, machine: string, family?: string, start: string, end: string}} WorkRecord
 * @typedef {{date: string, orders: number, ordersOnTime: number, ordersLate: number, ordersShort: number, ordersDue: number, lateness: number,
 *   operations: number, busySeconds: number, setupSeconds: number, shiftSeconds: number, starts: number, startsAsPlanned: number}} PerformanceDay
 * @typedef {{source: string, id: string, type: string, time: string, user?: string, withdrawn: boolean, order: string, operation: string,
 *   machine?: string, quantityDone?: number}} Booking
 * @typedef {{duration: number, perUnit: number}} RunTime
 * @typedef {{product: string, operation: string, machine: string, given: RunTime, learned: RunTime, factor: number, spread: number, reports: number}} RunStandard
 * @typedef {{machine: string, from: string, to: string, given: number, learned: number, factor: number, spread: number, reports: number}} SetupStandard
 * @typedef {{durations: string, reports: number, runs: RunStandard[], setups: SetupStandard[]}} Standards
 * @typedef {{planned: Operation, product?: string, family?: string, quantity: number, quantityDone?: number, due?: string,
 *   late: boolean, machineDown: boolean, waitsFor: string[], sharesMachine: boolean, machineBusyWith: {order: string, operation: string}[]}} Job
 * @typedef {{timeZone: string, now: string, wallClock: boolean, down: boolean, jobs: Job[], more: number, askedAt: string,
 *   machinesDown: string[]}} WorkList
 */

/**
 * A shop as it is configured. An entry may have more fields, and a form keeps those.
 *
 * @typedef {{machine: string, duration?: number, perUnit?: number, needs?: object[], price?: number}} Option
 * @typedef {{id: string, family?: string, options?: Option[]} & Partial<Option>} Step
 * @typedef {{id: string, product?: string, quantity: number, weight: number, due?: string, release?: string, held?: boolean,
 *   operations?: Step[], progress?: (Progress & {operation: string, parts?: Progress[]})[]}} OrderEntry
 * @typedef {{status: string, machine?: string, quantity?: number, quantityDone?: number}} Progress
 * @typedef {{id: string, operations: Step[]}} Product
 * @typedef {{id: string, group?: string, calendar?: string, setups?: {from: string, to: string, duration: number}[],
 *   needs?: {resource: string}[], unlimited?: boolean, batch?: {capacity: number}}} Machine
 * @typedef {{id: string, kind: string, skills?: string[], capacity: number, calendar?: string}} Resource
 * @typedef {{id: string, at: string, quantity: number}} Receipt
 * @typedef {{id: string, stock: number, receipts?: Receipt[], leadTime?: number}} Material
 * @typedef {{id: string, timeZone?: string, weekly: {days: string[], from: string, to: string}[], closed?: Span[], extra?: (Span & {only?: string[]})[]}} Calendar
 * @typedef {{weights: Record<string, number>, frozenFor: number, timeLimit: number, tolerance: number, assumedRepair: number,
 *   knowledge: boolean, durations?: string, lastStepFinishes?: boolean, keepImproving?: boolean}} Policy
 * @typedef {{timeZone: string, policy: Policy, machines: Machine[], orders: OrderEntry[], calendars?: Calendar[],
 *   resources?: Resource[], materials?: Material[], products?: Product[]}} Configuration
 */

export {};
