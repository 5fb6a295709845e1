// What core/page writes, and the little that the script uses of its libraries.

type Vec = number[];
interface Control { label: string; isList: boolean; stops: string[]; start: number }
interface Prediction { ask: string; choices: string[]; answer: number; because: string; formulas: string[]; covers: boolean }
interface Step {
    title: string; text: string; formulas: string[]; note: string;
    prediction?: Prediction; task?: { ask: string; label: string; hint: string };
    /** The step's lines on the sheet: with no choice made, and then with each. */
    lines: string[]; unsolved: string;
    controls: Control[];
    /** Parcels: one for each combination of stops, and those before and after the prediction. */
    views: number[]; before?: number; revealed?: number;
}
interface Page {
    title: string; isLesson: boolean; index: string; steps: Step[]; parcels: string[];
    glossary: Record<string, { text: string; formulas: string[] }>; maps: number[][]; curveColours: number[][];
}

interface Axis { title: string; name: string; log: boolean; low: number; high: number; unit: number }
interface Curve { name: string; x: number[]; y: (number | null)[]; line: number; marker: number; colour: number; width: number }
interface Figure { title: string; x: Axis; y: Axis; curves: Curve[] }
interface Cycle { frequency: number; label: string; angle: number; growth: number; still: boolean; size: boolean }
/** Its channels are first `colours` that make the colour, and then the shift along each axis. */
interface Clip {
    title: string; note: string; range: number[]; ends: string[]; map: number; deformation: number;
    colours: number; steps: number[]; offset: number; cycle?: Cycle; times?: number[]; moments?: string[];
}
interface PackedBody { mesh: number; clips: Clip[]; first: number; probes: { name: string; at: Vec; vertex: number }[] }
interface Diagram { label: string; branches: number[][] }
interface View {
    figures: Figure[]; table: string[][]; diagrams: Diagram[]; warnings: string[];
    body?: PackedBody; reading?: string; solution?: string;
}
/** The last vertices of a revolved body are `turns` of the first: a vertex, a cosine and a sine for each. */
interface Mesh {
    dimension: number; positions: number[]; turns: number[]; triangles: number[]; outline: number[]; frame: number[];
    up: Vec; eye: Vec | null;
}
interface Answers { name: string; place: number; lot: number; choices: Record<string, number>; solutions: Record<string, string> }

declare const katex: { render(formula: string, holder: HTMLElement, options: object): void };
declare class Chart {
    constructor(canvas: HTMLCanvasElement, settings: object);
    data: object; options: object; canvas: HTMLCanvasElement;
    chartArea: { top: number; bottom: number; left: number; right: number };
    scales: { x: { getPixelForValue(value: number): number; getValueForPixel(pixel: number): number } };
    update(): void; destroy(): void;
}
declare class DecompressionStream extends TransformStream<Uint8Array, Uint8Array> { constructor(format: string) }
