// The shapes of what the server sends (src/scene.rs and src/views/steps.rs). Only the type checker reads this file.

/** @typedef {string[][]} Value Rows of items. */
/** @typedef {Record<string, string>} Choices */
/** @typedef {{sign: string, name: string, value: string}} Operand */
/** @typedef {{isWhole: boolean, isFolded: boolean, pinnable: string[]}} Detail */

/**
 * @typedef {object} Step
 * @property {string} title
 * @property {string} place
 * @property {"widening" | "narrowing" | "fired" | "clash" | null} phase
 * @property {number[]} uses
 * @property {string[]} rules
 * @property {string} equation
 * @property {Operand[]} operands
 * @property {Operand[]} outcome
 * @property {string[]} changes
 * @property {string[] | null} worklist
 * @property {number | null} line
 * @property {number | null} node
 * @property {number[]} waiting
 * @property {number[]} along
 * @property {[number, Value][]} values
 * @property {[number, boolean][]} nodes
 * @property {[number, boolean][]} edges
 */

/** @typedef {{kind: "recorded", subject: string, start: Step, list: Step[], ending: "stable" | "cut" | "clash"}} Recording */
/** @typedef {Recording | {kind: "none", reason: string, offer: [analysis: string, view: string] | null}} Steps */

/**
 * @typedef {object} Picture
 * @property {string} view
 * @property {number} line
 * @property {string} title
 * @property {string} caption
 * @property {string} svg
 * @property {{id: number, key: string, line: number | null, value: Value, given: Operand[], isLit: boolean, isGone: boolean}[]} nodes
 * @property {{id: number, key: string, line: number | null, isGone: boolean}[]} edges
 * @property {number} size
 * @property {Steps} steps
 * @property {string[]} variables
 * @property {string[]} chosen
 * @property {Detail | null} detail
 * @property {string[]} notices
 * @property {boolean} isBroken
 */

/** @typedef {{line: number, start: number, end: number, severity: string, message: string}} Problem */
/** @typedef {{index: number, line: number, text: string}} Rule */
/** @typedef {{hints: [number, string][], diagnostics: Problem[], constraints: Rule[]}} Notes */
/** @typedef {{name: string, help: string, value: string, default: string, values: string[]}} Option */
/** @typedef {{analysis: string, analyses: [string, string][], options: Option[], views: string[]}} Menu */
/** @typedef {{picture: Picture, notes: Notes, menu: Menu, recomputed: number[]}} Scene */

/**
 * @typedef {object} Order
 * @property {string | null} view
 * @property {number} line
 * @property {number | null} node
 * @property {string[]} variables
 * @property {boolean | null} isWhole
 * @property {boolean | null} isFolded
 * @property {string[]} pins
 * @property {string} room
 * @property {string | null} text
 * @property {Choices} choices
 */

/** @typedef {{name: string, text: string, isEditable: boolean}} Source */

/**
 * @typedef {object} News What has changed outside the page.
 * @property {Source | null} source
 * @property {number | null} line
 * @property {boolean} hasNewChoices
 */

/**
 * @typedef {object} Supplier A server, or a handout's own data.
 * @property {boolean} isLive Whether it takes other settings and variables.
 * @property {(order: Order, signal: AbortSignal) => Promise<Scene>} ask
 * @property {(onNews: (news: News) => void, onLink: (isUp: boolean) => void) => void} follow
 */

export {};
