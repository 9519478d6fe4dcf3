// The collaboration section: two replicas in the room that the address names, their switches, and the clash.

import { counted } from "../diff.ts";
import { byId, radioGroup, setBadge } from "../page/dom.ts";
import { playClash } from "./clash.ts";
import { CLASHES, type Clash } from "./notes.ts";
import { type Mode, Replica } from "./replica.ts";

const USERS = { left: { name: "Left", color: "#1f6feb" }, right: { name: "Right", color: "#b0468c" } };
const MODES: Record<Mode, string> = { auto: "Apply merges", suggest: "Suggest them" };

type Side = keyof typeof USERS;

/** The prefix keeps any name clear of those that the server refuses. */
function roomName(): string {
  const asked = new URLSearchParams(location.search).get("room") ?? "";
  return `playground/${asked.replace(/\p{Cc}/gu, "").slice(0, 100)}`;
}

function showReplica(side: Side, replica: Replica): void {
  const { isOnline, isConnected, errorCount } = replica;
  byId<HTMLInputElement>(`${side}-online`).checked = isOnline;
  byId(side).dataset.connection = isConnected ? "online" : isOnline ? "connecting" : "offline";
  byId(`${side}-connection`).textContent = isConnected ? "Online" : isOnline ? "Connecting…" : "Offline";
  const badge = byId(`${side}-status`);
  if (errorCount > 0) setBadge(badge, "bad", counted(errorCount, "error"));
  else if (replica.hasConflicts) setBadge(badge, "warn", "valid, but in conflict");
  else setBadge(badge, "good", "valid");
}

function showOutcome(replicas: readonly Replica[]): void {
  const outcome = byId("outcome");
  const isWaiting = replicas.some((replica) => replica.hasSuggestions);
  const count = Math.max(...replicas.map((replica) => replica.mergeCount));
  const landed = count > 0 ? `${counted(count, "merge")} applied, the same for everyone.` : "";
  const isAsking = replicas.some((replica) => replica.hasConflicts);
  const waiting =
    replicas[0].mode === "auto" ? "The edits clash. Merging…" : "The edits clash. Accept the merge on either side.";
  const text = isAsking ? "The edits contradict each other. Choose on either side." : isWaiting ? waiting : landed;
  outcome.className = isWaiting ? "warn" : "good";
  if (outcome.textContent !== text) outcome.textContent = text;
}

function showStage(current: number): void {
  for (const [i, item] of [...byId("stages").children].entries()) {
    item.ariaCurrent = i === current ? "step" : null;
    item.classList.toggle("done", i < current);
  }
}

export function startRoom(): void {
  const [problem, play] = [byId("room-problem"), byId<HTMLButtonElement>("play-clash")];
  const complain = (reason: string): void => {
    problem.textContent = reason;
  };
  let clash: Clash = CLASHES.list;

  function join(side: Side): Replica {
    const parent = byId(`${side}-editor`);
    const replica = new Replica({ parent, room: roomName(), user: USERS[side], onChange: show, onRefusal: complain });
    const toggle = byId<HTMLInputElement>(`${side}-online`);
    toggle.addEventListener("change", () => replica.setOnline(toggle.checked));
    parent.addEventListener("keydown", () => complain(""));
    return replica;
  }

  function show(): void {
    showReplica("left", left);
    showReplica("right", right);
    checkMode((left.isOnline ? left : right).mode);
    showOutcome([left, right]);
  }

  const [left, right] = [join("left"), join("right")];
  const checkMode = radioGroup(byId("mode"), MODES, (mode) => {
    for (const replica of [left, right]) replica.setMode(mode);
  });
  const titles = Object.fromEntries(Object.entries(CLASHES).map(([name, { title }]) => [name, title]));
  radioGroup(byId("clash"), titles as Record<keyof typeof CLASHES, string>, (name) => {
    clash = CLASHES[name];
  })("list");
  byId<HTMLAnchorElement>("second-tab").href = `${location.search}#together`;

  play.addEventListener("click", async () => {
    // A disabled button would drop the keyboard's focus.
    if (play.ariaDisabled) return;
    play.ariaDisabled = "true";
    complain("");
    try {
      await playClash(left, right, clash, showStage);
      showStage(Number.POSITIVE_INFINITY);
    } catch (error) {
      showStage(-1);
      complain(error instanceof Error ? error.message : String(error));
    }
    play.ariaDisabled = null;
  });
  show();
}
