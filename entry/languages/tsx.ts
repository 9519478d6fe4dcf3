/**
 * TypeScript with JSX.
 *
 * @module
 */

export { tsx } from "@regraft/languages/tsx";
