// What the pages and ols say to each other. The Go types of the same names, in cmd/internal/page and web, explain the fields.

/**
 * @typedef {{cause: string, circuit?: [number, number], imp?: number}} Fault
 * @typedef {{do: "press", key: string, ctrl?: boolean, alt?: boolean}
 *   | {do: "strike" | "point", cap: number}
 *   | {do: "click", key: string}
 *   | {do: "paste" | "demo" | "save" | "name", text: string}
 *   | {do: "choose", row: number, key?: string}
 *   | {do: "toggle", fault: Fault}
 *   | {do: "resize", cols: number, rows: number}} Input
 * @typedef {(input: Input) => void} Send
 *
 * @typedef {Record<string, [number, number][][]>} Font
 * @typedef {{pen: number, square: boolean, places: string}} Curve
 * @typedef {{cols: number, rows: number, beam: [number, number], ghosts: "faint" | "none" | "full", anew?: boolean,
 *   erased?: boolean, marks?: {row: number, age: number, layers: string[]}[], curves?: Curve[]}} TubeNews
 *
 * @typedef {{key: number, text: string, name?: string, shifted?: number, level?: boolean, sends?: string}} KeyCap
 * @typedef {{title: string, task: string, steps: number}} Exercise
 * @typedef {{font: Font, upper: KeyCap[][], lower: KeyCap[][], demos: [string, string][], lessons: number,
 *   exercises: Exercise[], calm: boolean, maxPaste: number}} Hello
 * @typedef {{state: string, lastKey: string, hint: string, aside: string, notice: string, next?: number[],
 *   held?: number[], explains: boolean, line?: {before: string, after: string, help: string}, demo: string,
 *   steering: string, progress: number[]}} Words
 *
 * @typedef {{number: number, name: string, state: string, aimed: boolean}} IMP
 * @typedef {{ends: [number, number], onRoute: boolean, fault: string, aimed: boolean}} Circuit
 * @typedef {{imps: IMP[], circuits: Circuit[], state: string}} Subnet
 * @typedef {{kind: "" | "help" | "sites" | "faults" | "network" | "roll", title: string, text?: string,
 *   heading?: string[], rows?: {cells: string[], tone: string}[], chosen: number, map?: Subnet,
 *   trace?: {text: string, real: boolean}[]}} Panel
 * @typedef {{anew?: boolean, gone: number, after: number, text: string}} RollNews
 * @typedef {{seat: number, name: string, message: {number: number, text: string}}} Room
 * @typedef {{taken: number, hello?: Hello, tube?: TubeNews, words?: Words, struck?: number[], panel?: Panel,
 *   roll?: RollNews, room?: Room, files?: {name: string, data: string}[]}} Update
 *
 * @typedef {{text: string, again?: {label: string, act: () => void}}} Trouble
 * @typedef {{update: (update: Update) => void, trouble: (trouble: Trouble | null) => void}} Listener
 *
 * @typedef {{do: "say", text: string} | {do: "toggle", fault: Fault} | {do: "free", seat: number}
 *   | {do: "mend" | "close" | "open"}} Order
 * @typedef {{site: number, where: string, lastError: string, progress: number[], name: string, demo: string,
 *   away: boolean}} Standing
 * @typedef {{link: string, private: boolean, qr: string[] | null, font: Font, exercises: Exercise[], seats: number,
 *   calm: boolean}} TeacherHello
 * @typedef {{seat: number, tube?: TubeNews, standing?: Standing}} SeatReport
 * @typedef {{map: Subnet, message: string, closed: boolean}} Board
 * @typedef {{hello?: TeacherHello, board?: Board, seats?: SeatReport[], gone?: number[]}} Report
 */
export {};
