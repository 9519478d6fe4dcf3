export type { Access, CollaborationServer, JoinRequest, ServerOptions } from "@regraft/cli/server/options";
export { startServer } from "@regraft/cli/server/start";
