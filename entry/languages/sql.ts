/**
 * SQLite's dialect of SQL.
 *
 * @module
 */

export { sql } from "@regraft/languages/sql";
