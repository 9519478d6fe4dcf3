/**
 * Python 3.
 *
 * @module
 */

export { python } from "@regraft/languages/python";
