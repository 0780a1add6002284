// The shapes of what the server sends (src/scene.rs, src/studio and src/views/steps.rs). Only the type checker reads this file.

/** @typedef {string[][]} Value Rows of items. */
/** @typedef {Record<string, string>} Choices */
/** @typedef {{sign: string, name: string, value: string}} Operand */
/** @typedef {{isWhole: boolean, isFolded: boolean, pinnable: string[]}} Detail */
/** @typedef {{function: string, node: number, step: number | null}} Task */
/** @typedef {{verdict: "correct" | "imprecise" | "wrong" | "missing" | "unreadable", label: string, message: string}} Mark */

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
 * @property {Task | null} task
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
 * @property {{id: number, key: string, line: number | null, value: Value, given: Operand[], task: Task | null, isLit: boolean, isGone: boolean}[]} nodes
 * @property {{id: number, key: string, line: number | null, isGone: boolean}[]} edges
 * @property {number} size
 * @property {Steps} steps
 * @property {{ascent: number, usual: number, isSame: boolean} | null} byHand
 * @property {string[]} variables
 * @property {string[]} chosen
 * @property {Detail | null} detail
 * @property {string[]} notices
 * @property {boolean} isBroken
 */

/** @typedef {{line: number, start: number, end: number, severity: string, code: string, message: string, witness: string | null}} Problem */
/** @typedef {{name: string, text: string | null, diagnostics: Problem[]}} ScriptNotes */
/** @typedef {{index: number, line: number, text: string}} Rule */
/** @typedef {{hints: [number, string][], diagnostics: Problem[], constraints: Rule[], words: [number, number, number, string][], script: ScriptNotes | null}} Notes */
/** @typedef {{name: string, help: string, value: string, default: string, values: string[]}} Option */
/** @typedef {{analysis: string, analyses: [string, string][], options: Option[], views: string[], isExercise: boolean, isDrivable: boolean}} Menu */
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
 * @property {number[] | null} picks
 * @property {string} room
 * @property {string | null} text
 * @property {Record<string, string>} scripts
 * @property {Choices} choices
 * @property {Wish} [wish] Without one, it asks for a scene.
 */

/** @typedef {[line: number, column: number]} Place */
/** @typedef {string | [tag: keyof HTMLElementTagNameMap, ...children: any[]]} Markup The children are markup too. */
/** @typedef {{output: string, stop: {message: string, line: number, calls: [string, number][], wantsInput: boolean} | null}} Run */

/**
 * @typedef {{kind: "notes" | "verify"}
 *   | {kind: "hover" | "completions", at: Place}
 *   | {kind: "actions", from: Place, to: Place}
 *   | {kind: "run", input: string}
 *   | {kind: "mark", task: Task, answer: string}
 *   | {kind: "link", address: string, link: Link}} Wish
 */

/**
 * @typedef {object} Answers To each kind of wish.
 * @property {Notes} notes
 * @property {Mark} mark
 * @property {ScriptNotes | null} verify
 * @property {{from: Place, to: Place, content: Markup} | null} hover
 * @property {{from: Place, items: {label: string, type: string, detail: string, snippet: string | null}[]}} completions
 * @property {{title: string, edits: {from: Place, to: Place, text: string}[]}[]} actions
 * @property {Run} run
 * @property {{url: string, qrCode: string | null}} link
 */

/**
 * @typedef {object} Link What a link holds (src/link.rs). A draft in the playground is one too.
 * @property {string} name
 * @property {string} text
 * @property {Record<string, string>} [scripts]
 * @property {Choices} [settings]
 * @property {Choices} [compare]
 * @property {string | null} [view]
 * @property {number} [line]
 * @property {number | null} [node]
 * @property {number | null} [step]
 * @property {string[]} [variables]
 * @property {string[]} [pins]
 * @property {boolean | null} [whole]
 * @property {boolean | null} [folded]
 * @property {boolean} [quiz]
 * @property {string} [input]
 */

/** @typedef {{name: string, text: string, isEditable: boolean}} Source */

/**
 * @typedef {object} News What has changed outside the page.
 * @property {Source | null} source
 * @property {number | null} line
 * @property {boolean} hasNewChoices
 */

/**
 * @typedef {object} Supplier A server, the playground's worker, or a handout's own data.
 * @property {boolean} isLive Whether it takes other settings and variables.
 * @property {boolean} isPlayground There is no file behind the text, which is always open to edits.
 * @property {(order: Order, signal: AbortSignal) => Promise<any>} ask Gives a `Scene`, or one of the `Answers`.
 * @property {(onNews: (news: News) => void, onLink: (isUp: boolean) => void) => void} follow
 */

export {};
