/**
 * The Lua dialect of LuaJIT 2.1.
 *
 * @module
 */

export { luajit } from "@regraft/languages/luajit";
