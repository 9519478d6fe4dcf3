/**
 * JavaScript, with JSX.
 *
 * @module
 */

export { javascript } from "@regraft/languages/javascript";
