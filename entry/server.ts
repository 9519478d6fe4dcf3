/**
 * A collaboration server for Node. See [the guide](../docs/server.md) for how to run it.
 *
 * @module
 */

export { startServer } from "@regraft/cli/server/start";
export type { ServerOptions, CollaborationServer, JoinRequest, Access, Logger } from "@regraft/cli/server/options";
