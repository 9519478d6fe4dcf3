// Just enough of the WebAssembly binary format to write the SIMD kernel as expressions.
//
// Each function returns the bytes of an instruction, after those of its operands. Opcodes are those of the
// WebAssembly 2.0 specification, chapter 5.

export type Code = readonly number[];

const I32 = 0x7f;
const V128 = 0x7b;
const NO_RESULT = 0x40;
const END = 0x0b;

function unsigned(value: number): Code {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

const simd = (opcode: number): Code => [0xfd, ...unsigned(opcode)];
/** Promises no alignment. */
const at = (offset: number): Code => [0, ...unsigned(offset)];

export const constant = (value: number): Code => [0x41, ...signed(value)];
export const get = (local: number): Code => [0x20, local];
export const set = (local: number, value: Code): Code => [...value, 0x21, local];
export const add = (a: Code, b: Code): Code => [...a, ...b, 0x6a];
export const times = (a: Code, b: Code): Code => [...a, ...b, 0x6c];
export const isBelow = (a: Code, b: Code): Code => [...a, ...b, 0x49];
export const isAtMost = (a: Code, b: Code): Code => [...a, ...b, 0x4d];
export const load32 = (address: Code, offset: number): Code => [...address, 0x28, ...at(offset)];
export const load16 = (address: Code, offset: number): Code => [...address, 0x2f, ...at(offset)];

// Vectors of eight unsigned 16-bit lanes.
export const loadVector = (address: Code, offset: number): Code => [...address, ...simd(0x00), ...at(offset)];
export const loadSplat = (address: Code, offset: number): Code => [...address, ...simd(0x08), ...at(offset)];
export function storeVector(address: Code, offset: number, value: Code): Code {
  return [...address, ...value, ...simd(0x0b), ...at(offset)];
}
export const addSaturating = (a: Code, b: Code): Code => [...a, ...b, ...simd(0x90)];
export const minimum = (a: Code, b: Code): Code => [...a, ...b, ...simd(0x97)];

export function when(condition: Code, body: readonly Code[]): Code {
  return [...condition, 0x04, NO_RESULT, ...body.flat(), END];
}

export function doWhile(body: readonly Code[], condition: Code): Code {
  return [0x03, NO_RESULT, ...body.flat(), ...condition, 0x0d, 0, END];
}

/** An exported function without a result. Its locals are numbered: parameters, then integers, then vectors. */
export interface Procedure {
  readonly name: string;
  readonly parameters: number;
  readonly integers: number;
  readonly vectors: number;
  readonly body: readonly Code[];
}

/** A module that imports its memory as `env.memory`. */
export function assemble(procedures: readonly Procedure[]): Uint8Array<ArrayBuffer> {
  const list = (items: readonly Code[]): Code => [...unsigned(items.length), ...items.flat()];
  const sized = (bytes: Code): Code => [...unsigned(bytes.length), ...bytes];
  const text = (name: string): Code => sized([...name].map((letter) => letter.charCodeAt(0)));
  const section = (id: number, items: readonly Code[]): Code => [id, ...sized(list(items))];

  const header = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const types = procedures.map(({ parameters }) => [0x60, ...sized(new Array(parameters).fill(I32)), 0]);
  const memory = [...text("env"), ...text("memory"), 0x02, 0, 0];
  const functions = procedures.map((_, index) => [index]);
  const exported = procedures.map(({ name }, index) => [...text(name), 0x00, index]);
  const bodies = procedures.map(({ integers, vectors, body }) =>
    sized([2, integers, I32, vectors, V128, ...body.flat(), END]),
  );
  const sections = [section(1, types), section(2, [memory]), section(3, functions), section(7, exported)];
  return Uint8Array.from([...header, ...sections.flat(), ...section(10, bodies)]);
}
