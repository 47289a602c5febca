// @ts-check
// The JSON that package scene sends, for the type checker only. It is no
// module, so every script sees these types.

/**
 * @typedef {any} ECharts An echarts instance.
 * @typedef {{ink: string, faint: string, rule: string, paper: string, dark: boolean}} Theme
 * @typedef {[number, number]} Point
 * @typedef {{name: string, color: string, shape?: string, count?: number, rest?: boolean, label?: string}} Key
 * @typedef {{name: string, values: number[], ranking?: number[]}} Score
 * @typedef {{x: number[], y: number[], edges: number[][]}} Glyph
 * @typedef {{label: string, log: boolean, min: number, max: number, whole: boolean, ticksTo: number, drop: number, hidden: boolean,
 *   names: ?string[], glyphs: ?Glyph[]}} Axis
 * @typedef {{name?: string, lineStyle?: {width?: number}, data: {name?: string, value: any[]}[]}} Series
 * @typedef {{title: string, x: Axis, y: Axis, curves: number, option: any}} Panel
 * @typedef {{panels: Panel[], columns: number, height: number, legend: ?Key[]}} Chart
 * @typedef {{rows: string[], columns: string[], rowTitle: string, colTitle: string, values: number[],
 *   shades: number[], ramp: string[], quantity: string, low: string, high: string, plain: boolean, option: any,
 *   blocks: ?{color: string, from: number, to: number}[]}} Heat
 * @typedef {{name: string, keys: Key[], of: number[]}} Coloring
 * @typedef {{name: string, nodes: number[][], counts: number[], sampled: boolean}} Instances
 * @typedef {{radii: number[], short: string[], sizes: string[], leaders: string[][], widths: number[],
 *   texts: ?string[], marked?: boolean[], slices: ?number[][], keys: ?Key[]}} Discs
 * @typedef {{names: string[], x: number[], y: number[], width: number, height: number, maxHeight: number, room: number,
 *   edges: number[][], bends: number[], ringed: ?number[], fields: ?{name: string, values: string[]}[],
 *   sizings: ?Score[], sizeBy: number, colorings: ?Coloring[], colorBy: number, motifs: ?Instances[],
 *   degrees: number[], widths: number[], texts?: string[], discs?: Discs, folded?: string[]}} Graph
 * @typedef {{title: string, summary: string, graph?: Graph, lines?: Partial<Graph>, clusters: Coloring, motif: number, apart: number,
 *   minor?: number[], leaders?: number[], badges?: {node: number, text: string}[], overview?: View}} View
 * @typedef {{graph: Graph, views: View[]}} Network
 * @typedef {{sizes: number[], best: number, nodes: number, cut: number[], scores: Score[], ranks: number[],
 *   leaders: ?string[]}} Sweep
 * @typedef {{name: string, values: string[], start: number, slider: boolean}} Control
 * @typedef {{view?: View, code: string, notes: ?string[]}} Outcome
 * @typedef {{controls: Control[], frames: Outcome[], address: string, patience: number}} Explorer
 * @typedef {{alt: string, chart: Chart, network: Network, heat: Heat, sweep: Sweep, explorer: Explorer,
 *   limits: object}} Scene
 */

/**
 * What the panes of one figure share. Opened is a cluster's name, or empty. Change
 * sets a part of the state, and moved follows a change of place alone.
 * @typedef {{zoom: number, x: number, y: number, colorBy: number, sizeBy: number, query: string, selected: ?string,
 *   opened: string, overview: boolean, hurried: boolean, scale?: number, change: (state: Partial<Shared>) => void, moved: () => void}} Shared
 */

/**
 * A graph's nodes as the reader has asked for them. Focus lists those that stand out, and lit marks them.
 * @typedef {{graph: Graph, view: View, keys: Key[], visible: boolean[], selected: number, shaded: number[][],
 *   focus: ?number[], lit: Uint8Array, order: number[]}} Look
 */

/**
 * A look in pixels. A box is a centre and the distances to its sides.
 * @typedef {Look & {x: Float32Array, y: Float32Array, radii: Float32Array, inView: Uint8Array, scale: number, width: number,
 *   height: number, theme: Theme, hurried: boolean, badges: (Box & {node: number})[]}} Drawing
 * @typedef {{x: number, y: number, across: number, down: number}} Box
 * @typedef {{visit: (node: number) => void, open: (cluster: string) => void}} Actions
 * @typedef {CanvasRenderingContext2D} Pen
 */
