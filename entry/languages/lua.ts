/**
 * Lua 5.4.
 *
 * @module
 */

export { lua } from "@regraft/languages/lua";
