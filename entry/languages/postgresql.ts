/**
 * PostgreSQL's dialect of SQL.
 *
 * @module
 */

export { postgresql } from "@regraft/languages/postgresql";
