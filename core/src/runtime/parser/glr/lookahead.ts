// Decides a conflict by reading ahead. Most conflicts are over within a token or two, because all actions but one lead
// to an error. Trying them on states alone, and then taking the one that is left, costs a fraction of the GLR path.
//
// Invariant: it marks as FRAGILE or contested whatever depends on the tokens that it read, as the GLR path would.

import type { Automaton } from "../../language/language-data.ts";
import type { Tokens } from "../../text/tokens.ts";
import { FRAGILE } from "../../tree/subtree.ts";
import type { Stack } from "../stack.ts";

/** Actions tried for one conflict. */
const MOST_MOVES = 200;

// A move is one action on one trial stack, and stands for the top of the stack that it leaves. Move 0 is the real top.
const states = new Int32Array(MOST_MOVES);
/** The move under this one on its stack, or ~slot in the real stack. */
const belows = new Int32Array(MOST_MOVES);
/** The move before this one, and the action taken there. */
const parents = new Int32Array(MOST_MOVES);
const actions = new Int32Array(MOST_MOVES);
/** The lowest real slot that the moves up to this one have uncovered. */
const lowests = new Int32Array(MOST_MOVES);
/** The moves that wait for this token, and those that have shifted it. */
const waiting = new Int32Array(MOST_MOVES);
const shifted = new Int32Array(MOST_MOVES);

/** Takes at least one action and returns true, or changes nothing. It reads no token from `end` on. */
export function decideByLookahead(stack: Stack, tokens: Tokens, end: number, anchors: Automaton["anchors"]): boolean {
  const { tables, top, floor } = stack;
  states[0] = stack.states[top];
  lowests[0] = top;
  shifted[0] = 0;
  let moves = 1;
  let alive = 1;
  let contestedFrom = top;
  for (let pos = stack.ends[top]; pos < end && alive > 0; pos++) {
    const kind = tokens.kind(pos);
    const firstMove = moves;
    let count = alive;
    while (alive > 0) waiting[--alive] = shifted[alive];
    while (count > 0) {
      const from = waiting[--count];
      const cell = tables.action(states[from], kind);
      if (cell === 0) contestedFrom = Math.min(contestedFrom, lowests[from]);
      const choices = tables.isConflict(cell) ? tables.choices(cell) : null;
      for (let left = choices ? choices.length : cell && 1; left > 0; left--) {
        if (moves === MOST_MOVES) return false;
        const action = choices ? choices[left - 1] : cell;
        let base = from || ~top;
        let lowest = lowests[from];
        if (action > 0) {
          // Stacks that meet in one state will not be told apart soon.
          for (let i = 0; i < alive; i++) if (states[shifted[i]] === action) return false;
          states[moves] = action;
          shifted[alive++] = moves;
        } else {
          let length = tables.lengthOf[-action];
          for (; length > 0 && base >= 0; length--) base = belows[base];
          if (base < 0) {
            base += length;
            if (~base < floor) return false;
            lowest = Math.min(lowest, ~base);
          }
          states[moves] = tables.action(base < 0 ? stack.states[~base] : states[base], tables.ruleOf[-action]);
          waiting[count++] = moves;
        }
        belows[moves] = base;
        parents[moves] = from;
        actions[moves] = action;
        lowests[moves++] = lowest;
      }
    }
    if (alive === 1) return follow(stack, tokens, firstMove, contestedFrom, anchors);
  }
  return false;
}

/** Takes the surviving moves before `limit`, where those at the deciding token begin; or else the first of those. */
function follow(
  stack: Stack,
  tokens: Tokens,
  limit: number,
  contestedFrom: number,
  anchors: Automaton["anchors"],
): boolean {
  let count = 0;
  for (let move = shifted[0]; move > 0; move = parents[move]) {
    if (move >= limit && parents[move] > 0) continue;
    // Only the GLR path keeps track of where the items of an anchored list end for certain.
    if (anchors?.[states[move]]) return false;
    waiting[count++] = move;
  }
  for (let slot = stack.top; slot > contestedFrom; slot--) {
    if (!anchors?.[stack.states[slot]]) stack.contested[slot] = FRAGILE;
  }
  while (count > 0) {
    const action = actions[waiting[--count]];
    const pos = stack.ends[stack.top];
    if (action > 0) stack.push(action, ~tokens.kind(pos), pos + 1, FRAGILE);
    else stack.forceReduce(-action);
  }
  stack.contested[stack.top] = 0;
  return true;
}
