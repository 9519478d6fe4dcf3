export type { Access, CollaborationServer, JoinRequest, Logger, ServerOptions } from "@regraft/cli/server/options";
export { startServer } from "@regraft/cli/server/start";
